using TResq.Analysis.Aftermath;
using TResq.Analysis.Replaying;
using TResq.Protection.Tests.Waveforms;

namespace TResq.Protection.Tests.Aftermath;

/// <summary>Reports of what a rig has been through, made from its journal and samples alone.</summary>
internal static class Reporting
{
    public static List<Evidence> Evidence(this Rig rig) =>
        EvidenceBuilder.AllOf(rig.Journal, [], _ => rig.Snapshot.Plant, rig.Now.Wall);

    public static List<Evidence> Evidence(this StreamRig streams) =>
        EvidenceBuilder.AllOf(
            streams.Rig.Journal,
            streams.Heard,
            _ => streams.Rig.Snapshot.Plant,
            streams.Rig.Now.Wall
        );

    public static EarthquakeReport OnlyReport(this Rig rig) => EarthquakeReport.Of(Assert.Single(rig.Evidence()));

    public static EarthquakeReport OnlyReport(this StreamRig streams) =>
        EarthquakeReport.Of(Assert.Single(streams.Evidence()));

    public static void ClearsNothing(this EarthquakeReport report)
    {
        Assert.NotNull(report.Ended);
        Assert.True(report.IsIncomplete);
        Assert.StartsWith("The evidence is incomplete.", report.Summary().En);
        Assert.All(report.Floors, floor => Assert.Null(floor.MostGal));
        Assert.All(report.Equipment, equipment =>
        {
            Assert.True(equipment.NeedsInspection);
            Assert.Null(equipment.ScoredClass);
            Assert.False(equipment.Verdict is StopVerdict.Needless or StopVerdict.KeptRunning);
        });
    }
}
