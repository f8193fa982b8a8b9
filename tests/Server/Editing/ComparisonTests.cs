using TResq.Plants.Description;
using TResq.Storage.Waveforms;
using TResq.Web.Editing;
using TResq.Web.Pages.Revisions;

namespace TResq.Server.Tests.Editing;

public sealed class ComparisonTests
{
    [Fact]
    public async Task A_stored_earthquake_with_a_gap_shows_the_stop_that_a_higher_limit_would_lose()
    {
        using var folder = new ScratchFolder();
        var store = new WaveformStore(folder.Path);
        var start = new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
        await using (var recorder = new WaveformRecorder(store, _ => { }))
        {
            recorder.Begin("quake", start);
            foreach (var second in Enumerable.Range(0, 30).Where(second => second != 5))
            {
                double[] gal =
                [
                    .. Enumerable
                        .Range(0, 100)
                        .Select(i =>
                            (second < 15 ? 0 : 30 * Math.Sin(i * Math.PI / 50))
                            + 0.01 * Math.Sin((100 * second + i) * 1.7)
                        ),
                ];
                recorder.Hear(start.AddSeconds(second + 1), new("s", start.AddSeconds(second), 100, gal, gal, gal));
            }

            recorder.End("quake");
        }

        var old = Plant.None with
        {
            Floors = [new() { Name = "fab", Curve = [new() { Pgv = 10, Factor = 30 }] }],
            Equipment = [ServedPlant.Tool("stepper", 50, 0)],
        };
        var result = await Comparison.RunAsync(
            "quake",
            () => Comparison.Stored(store, store.List()[0].Name),
            old,
            PlantPath.Set(old, "equipment[0].limitGal", 20_000.0),
            TestContext.Current.CancellationToken
        );

        var stop = Assert.Single(result.Changed);
        Assert.InRange(stop.Before!.Value, 15, 20);
        Assert.Null(stop.After);
        Assert.False(Comparison.IsWhole(store, store.List()[0].Name));
    }
}
