using TResq.Seismology;
using TResq.Seismology.Locating;
using TResq.Seismometers.Formats;

namespace TResq.Server.Tests.Commands;

public sealed class AmbientNoiseTests
{
    // The two sensors stood side by side. Put kilometres apart, each disturbance seems to reach both at once, as only
    // an earthquake could.
    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-2)]
    public void Half_an_hour_of_real_ambient_noise_triggers_often_and_makes_no_earthquake(double scale)
    {
        List<StationRecord> records = [Record("STN11", 36, scale), Record("STN12", 36.02, scale)];
        var network = new StationNetwork(records.ConvertAll(record => record.Station), 1);

        var seen = NetworkPlayback
            .Updates(records, network)
            .Select(update => (update.Estimates, network.Reading(0).Triggered))
            .ToList();

        Assert.Contains(seen, moment => moment.Triggered);
        Assert.DoesNotContain(seen, moment => moment.Estimates.Count > 0);
    }

    // The files hold velocity in counts.
    private static StationRecord Record(string name, double latitude, double scale)
    {
        var traces = TraceFile.Read(File.ReadAllBytes(Needs.SharedData($"formats/noise/UT.{name}.A2_C50.miniseed")));
        double[] Gal(char component) =>
            traces.Where(trace => trace.Channel[^1] == component).SelectMany(trace => trace.Counts).ToArray()
                is var counts
                ? [.. counts.Zip(counts.Skip(1), (a, b) => (b - a) * scale)]
                : [];
        return new(
            new(name, new GeoPoint(latitude, 138)),
            traces[0].Start,
            new(traces[0].RateHz, Gal('N'), Gal('E'), Gal('Z'))
        );
    }
}
