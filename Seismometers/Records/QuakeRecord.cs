using TResq.Seismology;

namespace TResq.Seismometers.Records;

/// <summary>One station's record of an earthquake.</summary>
/// <param name="Motion">In gal, at the file's own rate, with the sensor's offset left in.</param>
/// <param name="Start">Of the first sample.</param>
/// <param name="Place">Of the station.</param>
public sealed record QuakeRecord(
    string Station,
    Motion Motion,
    DateTimeOffset? Start,
    GeoPoint? Place,
    IReadOnlyList<string> Warnings
)
{
    public RecordHeader? Header { get; init; }
}

/// <summary>What a file says of its earthquake. It was written afterwards, so no decision may use it.</summary>
/// <param name="Origin">K-NET gives no seconds: it tells earthquakes apart and times nothing.</param>
public sealed record RecordHeader(GeoPoint Epicentre, double DepthKm, double Magnitude, DateTimeOffset? Origin);
