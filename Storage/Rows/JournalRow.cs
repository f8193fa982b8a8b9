using System.Text.Json;
using TResq.Plants;
using TResq.Protection.Journal;

namespace TResq.Storage.Rows;

/// <summary>A journal entry as it is stored, in the database and in the spool: add keys, rename none.</summary>
public sealed record JournalRow
{
    public const int MostNameChars = 200;
    public const int MostMessageChars = 20_000;
    public const int MostDetailsChars = 1 << 20;
    public const int MostRawBytes = 4 << 20;

    /// <summary>Given by the database, in order of arrival there.</summary>
    public long Number { get; init; }

    /// <summary>Given by the writer, so that an entry which is delivered twice is stored once.</summary>
    public required Guid Id { get; init; }

    public required DateTimeOffset At { get; init; }

    public required string Node { get; init; }

    public required EntryKind Kind { get; init; }

    public required string Subject { get; init; }

    public required string MessageEn { get; init; }

    public required string MessageJa { get; init; }

    public string? Person { get; init; }

    public required int Revision { get; init; }

    /// <summary>JSON.</summary>
    public string? Details { get; init; }

    public byte[]? Raw { get; init; }

    public static JournalRow Of(JournalEntry entry, string node) =>
        new()
        {
            Id = Guid.CreateVersion7(),
            At = Storable.Time(entry.At),
            Node = Storable.Text(node, MostNameChars),
            Kind = entry.Kind,
            Subject = Storable.Text(entry.Subject, MostNameChars),
            MessageEn = Storable.Text(entry.Message.En, MostMessageChars),
            MessageJa = Storable.Text(entry.Message.Ja, MostMessageChars),
            Person = entry.Person is null ? null : Storable.Text(entry.Person, MostNameChars),
            Revision = entry.Revision,
            Details = entry.Details is null ? null : ToJson(entry.Details),
            Raw = entry.Raw is { Length: > MostRawBytes } ? entry.Raw[..MostRawBytes] : entry.Raw,
        };

    public string MessageIn(Language language) => language == Language.Ja ? MessageJa : MessageEn;

    // Whatever is wrong with its details, the entry itself is kept.
    private static string ToJson(object details)
    {
        try
        {
            var json = JsonSerializer.Serialize(details, ProductJson.Readable);
            return json.Length <= MostDetailsChars ? json : LeftOut($"Longer than {MostDetailsChars} characters.");
        }
        catch (Exception error)
        {
            return LeftOut(error.Message);
        }
    }

    private static string LeftOut(string reason) => JsonSerializer.Serialize(new { leftOut = reason });
}
