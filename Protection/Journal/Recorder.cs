using TResq.Plants;

namespace TResq.Protection.Journal;

/// <summary>Makes journal entries, each stamped with the time and the revision in force.</summary>
public sealed class Recorder(IClock clock, IPlantInForce inForce, Action<JournalEntry> write)
{
    public void Record(
        EntryKind kind,
        string subject,
        Text message,
        object? details = null,
        string? person = null,
        byte[]? raw = null
    ) =>
        write(
            new(clock.Now.Wall, kind, subject, message, inForce.Revision)
            {
                Details = details,
                Person = person,
                Raw = raw,
            }
        );
}
