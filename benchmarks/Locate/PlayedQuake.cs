using TResq.Seismology.Locating;

namespace TResq.Benchmarks.Locate;

/// <summary>An earthquake's records, the nearest first, and relations that were fitted without it.</summary>
internal sealed record PlayedQuake(PastQuake Truth, List<StationRecord> Records, Relations Relations, int Seed = 1)
{
    public StationNetwork Network() => new(Records.ConvertAll(record => record.Station), Seed, relations: Relations);

    /// <summary>Some of the nearest stations, at random.</summary>
    public PlayedQuake Drawn(int count, int draw, int ofNearest = int.MaxValue)
    {
        StationRecord[] records = [.. Records.Take(ofNearest)];
        new Random(draw).Shuffle(records);
        return this with { Records = [.. records.Take(count)], Seed = draw };
    }

    /// <summary>The twelve nearest stations, one of them changed.</summary>
    public PlayedQuake Spoilt(int station, Func<StationRecord, StationRecord> change) =>
        this with
        {
            Records = [.. Records.Take(12).Select((record, i) => i == station ? change(record) : record)],
        };
}
