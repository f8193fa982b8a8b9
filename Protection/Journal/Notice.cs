using TResq.Plants;

namespace TResq.Protection.Journal;

/// <summary>Something that the administrators must be told by mail.</summary>
internal sealed record Notice(DateTimeOffset At, Text Subject, Text Body);

internal enum Topic
{
    Stop,
    Fault,
    Recovery,
    Bypass,
    Daily,
    Report,
}
