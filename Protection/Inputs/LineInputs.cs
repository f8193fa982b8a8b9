using TResq.Plants;
using TResq.Prediction.Eew;
using TResq.Prediction.Inputs;

namespace TResq.Protection.Inputs;

/// <summary>A telegram that was understood. It also shows that the line is alive.</summary>
public sealed record ReportHeard(string Line, EewReport Report, byte[] Raw) : Input;

/// <summary>A telegram that could not be read, and why.</summary>
public sealed record TelegramRejected(string Line, Text Reason, byte[] Raw) : Input;

/// <summary>
/// The distributor has connected or sent a heartbeat, with the time on its own clock where it tells it.
/// </summary>
public sealed record LineAlive(string Line, DateTimeOffset? DistributorTime = null) : Input;

/// <summary>
/// The line has no working connection. Each failed attempt may say so again. The reason is a clause, with no full stop.
/// </summary>
public sealed record LineDown(string Line, Text Reason) : Input;
