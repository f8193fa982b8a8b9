namespace TResq.EewClient.Lines;

/// <summary>Why a connection failed or ended, worded to follow "The line is lost:".</summary>
internal sealed class LineException(string reason) : Exception(reason);
