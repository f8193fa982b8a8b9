using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Prediction.Methods;
using TResq.Protection.Journal;
using TResq.Protection.Sensing;

namespace TResq.Protection.Tests.Deciding;

/// <summary>The site has quiet contacts, which refute an M7.1 at 100 km and not an M7.8.</summary>
public sealed class WaitJournalTests
{
    private static readonly Plant Works = Rig.Works with
    {
        Equipment = [Rig.Tool("quick", 200, 0) with { SecondsToSafe = 2 }],
    };

    [Theory]
    [InlineData(7.8, "", "Waiting Stopped")]
    [InlineData(7.1, "", "Waiting Refuted")]
    [InlineData(7.8, "cancel", "Waiting Cancelled")]
    [InlineData(7.8, "lower", "Waiting Lowered")]
    [InlineData(7.8, "repeat", "Waiting Stopped")]
    [InlineData(5, "", "")]
    public void A_wait_is_journalled_once_and_so_is_its_end(double magnitude, string then, string states)
    {
        var rig = new Rig(Works);
        var first = rig.Report(magnitude);
        rig.Hear(first);
        rig.Wait(3);
        if (then.Length > 0)
        {
            rig.Hear(
                then == "cancel"
                    ? rig.Cancel()
                    : rig.Report(then == "lower" ? 5 : magnitude, serial: 2) with
                    {
                        Origin = first.Origin,
                    }
            );
        }

        rig.Wait(24);
        Assert.Equal(states.Contains("Refuted"), rig.Snapshot.Refuted.Any(stop => stop.Equipment == "quick"));

        rig.Wait(200);
        Assert.Equal(states, string.Join(' ', Waits(rig).Select(wait => wait.State)));
    }

    [Fact]
    public void Six_hundred_deadlines_make_few_and_small_entries()
    {
        var tools = Enumerable
            .Range(0, 600)
            .Select(i => Rig.Tool($"tool-{i}", 200, 0) with { SecondsToSafe = i / 100.0, Outputs = [] });
        var rig = new Rig(Works with { Equipment = [.. tools] });
        rig.Hear(rig.Report(7.1));
        rig.Wait(30);

        Assert.InRange(Waits(rig).Count, 2, 9);
        Assert.Equal((600, WaitJournal.MostNames), (Waits(rig)[0].Count, Waits(rig)[0].Equipment.Count));
        Assert.Equal(600, Waits(rig).Where(wait => wait.State == WaitState.Refuted).Sum(wait => wait.Count));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    [InlineData(12)]
    [InlineData(20)]
    public void The_wait_that_is_foretold_is_the_one_that_the_decision_makes(double seconds)
    {
        var plant = Works with { Equipment = [Works.Equipment[0] with { SecondsToSafe = seconds }] };
        var rig = new Rig(plant);
        var report = rig.Report(7.8);
        rig.Hear(report);

        var until = ReportRequest.WaitsUntil(
            plant,
            plant.Equipment[0],
            EewPrediction.Of(report, new(plant)),
            report.Issued - report.Origin!.Value
        );
        Assert.Equal(rig.Snapshot.Waiting.SingleOrDefault()?.Until, report.Origin + until);
    }

    private static List<JournalledWait> Waits(Rig rig) =>
        [.. rig.Journal.Where(entry => entry.Kind == EntryKind.Wait).Select(entry => (JournalledWait)entry.Details!)];
}
