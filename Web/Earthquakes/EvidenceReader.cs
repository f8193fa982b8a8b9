using System.Text.Json;
using TResq.EewClient.Telegrams;
using TResq.Protection;
using TResq.Protection.Aftermath;
using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Eew;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Latching;
using TResq.Seismology.Measures;
using TResq.Storage;
using TResq.Storage.Waveforms;

namespace TResq.Web.Earthquakes;

/// <summary>Gathers what one server kept of one earthquake, from its journal and its waveforms.</summary>
internal static class EvidenceReader
{
    private const int MostRows = 50_000;

    // A weak first report, or one sensor's first tremor, can come well before the earthquake counts as begun.
    private static readonly TimeSpan Prelude = TimeSpan.FromSeconds(60);

    // A sensor whose samples seem to come earlier or later than this has a wrong clock.
    private const double EarliestLagSeconds = -0.2, LatestLagSeconds = 1.5;

    public static async Task<(Evidence, List<JournalRow> Timeline, IReadOnlyList<StoredMotion> Recorded)> ReadAsync(ServerParts parts, Sighting sighting, Plant plant)
    {
        var began = sighting.Mark.Began;
        List<JournalRow> rows = [];
        for (JournalQuery? query = new() { From = began - Prelude, To = sighting.Until.AddMilliseconds(1), Rows = JournalQuery.MostRows, WithRaw = true }; query is not null && rows.Count < MostRows;)
        {
            (var page, query) = await parts.Store.Journal.QueryAsync(query);
            rows.AddRange(page.Where(row => row.Node == sighting.Node && row.Kind is not (EntryKind.Access or EntryKind.Revision or EntryKind.Server)));
        }

        // What came before the end of the earthquake before, or after the start of the next, is theirs.
        rows.Reverse();
        bool IsOthers(JournalRow row) => row.Kind == EntryKind.Earthquake && row.Subject != sighting.Mark.Id;
        rows = [.. rows.Skip(rows.FindLastIndex(row => IsOthers(row) && row.At <= began) + 1).TakeWhile(row => !IsOthers(row))];
        rows.RemoveAll(row => row.At < began - Episodes.Lead && row.Kind is EntryKind.Stop or EntryKind.Confirmation or EntryKind.Reset);

        var stored = sighting.Node == (parts.Node ?? "") ? parts.Waveforms.List().FirstOrDefault(earthquake => earthquake.EarthquakeId == sighting.Mark.Id) : null;
        var recording = stored is null ? null : parts.Waveforms.Read(stored.Name);
        var (packets, recorded) = (recording?.Packets ?? [], recording?.Motions() ?? []);
        var evidence = new Evidence(sighting.Mark, plant, sighting.Revision)
        {
            Ended = sighting.Ended,
            Inputs = [.. rows.Select(InputOf).OfType<Timed<Input>>().Concat(packets.Select(packet => new Timed<Input>(packet.ArrivedAt, packet.Samples))).OrderBy(input => input.At)],
            Contacts = [.. rows.Where(row => row.Kind == EntryKind.Contacts).Select(row => new Timed<ContactChange>(row.At, Details<ContactChange>(row) with { Seismometer = row.Subject }))],
            Stops = [.. rows.Where(row => row.Kind == EntryKind.Stop).Select(row => new Timed<MadeStop>(row.At, new(row.Subject, Details<StopReason>(row))))],
            Motions = recorded.Where(motion => motion.Motion.Seconds > 1).ToDictionary(motion => motion.Seismometer, motion => Cleaned(motion, packets)),
        };
        return (evidence, [.. rows.Select(row => row with { Raw = null })], recorded);
    }

    private static T Details<T>(JournalRow row) => JsonSerializer.Deserialize<T>(row.Details!, ProductJson.Options)!;

    private static Timed<Input>? InputOf(JournalRow row) => row switch
    {
        { Kind: EntryKind.Telegram, Details: not null, Raw: { } raw } when Details<Fated>(row).Fate is ReportFate.Acted or ReportFate.Cancelled => new(row.At, new ReportHeard(row.Subject, Telegram.Read(raw), [])),
        { Kind: EntryKind.Remote, Details: not null } => new(row.At, Details<RemoteHeard>(row) with { Revision = int.MaxValue }),
        _ => null,
    };

    private static TimedMotion Cleaned(StoredMotion stored, IReadOnlyList<HeardPacket> packets)
    {
        var motion = stored.Motion;
        double[] Free(double[] gals) => Array.ConvertAll(gals, new OffsetRemover(motion.RateHz).Step);
        var lag = packets.Where(packet => packet.Samples.Seismometer == stored.Seismometer).Take(20)
            .Min(packet => (packet.ArrivedAt - packet.Samples.Start).TotalSeconds - packet.Samples.North.Length / packet.Samples.RateHz);
        return new(stored.Start.AddSeconds(lag is < EarliestLagSeconds or > LatestLagSeconds ? lag : 0), new(motion.RateHz, Free(motion.North), Free(motion.East), Free(motion.Up)));
    }

    private sealed record Fated(ReportFate Fate);
}
