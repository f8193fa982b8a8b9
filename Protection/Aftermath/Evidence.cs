using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Eew;
using TResq.Protection.Inputs;
using TResq.Protection.Latching;
using TResq.Seismology;

namespace TResq.Protection.Aftermath;

internal sealed record Timed<T>(DateTimeOffset At, T What);

/// <summary>The levels of one seismometer's closed contacts, from this moment on.</summary>
internal sealed record ContactChange(string Seismometer, IReadOnlyList<double> Closed);

internal sealed record MadeStop(string Equipment, StopReason Reason);

/// <summary>Offset-free gal, with no NaN. <paramref name="Start"/> is on the server's clock.</summary>
internal sealed record TimedMotion(DateTimeOffset Start, Motion Motion);

/// <summary>What shook, for learning from it.</summary>
/// <param name="Id">The earthquake's.</param>
/// <param name="Began">At the site.</param>
/// <param name="Source">The last located report that was not cancelled.</param>
/// <param name="Ground">The middle one of the voting seismometers' records.</param>
/// <param name="Floors">By floor, where it has a sensor.</param>
internal sealed record Shaking(string Id, DateTimeOffset Began, EewReport? Source, TimedMotion? Ground, IReadOnlyDictionary<string, TimedMotion> Floors);

/// <summary>Everything that was kept of one earthquake. Times are the server's.</summary>
internal sealed record Evidence(EpisodeMark Mark, Plant Plant, int Revision)
{
    public DateTimeOffset? Ended { get; init; }

    /// <summary>The reports, samples and other inputs that the decision acted on, in their order.</summary>
    public IReadOnlyList<Timed<Input>> Inputs { get; init; } = [];

    public IReadOnlyList<Timed<ContactChange>> Contacts { get; init; } = [];

    public IReadOnlyList<Timed<MadeStop>> Stops { get; init; } = [];

    /// <summary>By seismometer.</summary>
    public IReadOnlyDictionary<string, TimedMotion> Motions { get; init; } = new Dictionary<string, TimedMotion>();

    /// <summary>Each event's last report, unless that cancelled it.</summary>
    public IEnumerable<EewReport> LastReports() =>
        Inputs.Select(input => (input.What as ReportHeard)?.Report).OfType<EewReport>().GroupBy(report => report.EventId).Select(reports => reports.Last()).Where(report => report.Kind != ReportKind.Cancel);

    /// <summary>The remote stations' last word on each earthquake.</summary>
    public IEnumerable<RemoteSource> LastEstimates() =>
        Inputs.Select(input => input.What).OfType<RemoteHeard>().SelectMany(heard => heard.Sources).GroupBy(source => source.Id).Select(sources => sources.Last());

    public Shaking Shaking()
    {
        static double Peak(TimedMotion record) => record.Motion.North.Zip(record.Motion.East, double.Hypot).DefaultIfEmpty().Max();
        var recorded = Plant.Seismometers.Where(meter => Motions.ContainsKey(meter.Name) && !Mark.Bypasses.Any(bypass => bypass.Device == meter.Name)).ToList();
        var voters = recorded.Where(meter => meter.Floor is null).ToList();
        var sound = voters.FindAll(meter => !Mark.FaultySeismometers.Contains(meter.Name)) is [_, ..] some ? some : voters;
        var grounds = sound.Select(meter => Motions[meter.Name]).OrderBy(Peak).ToList();
        return new(
            Mark.Id,
            Mark.Began,
            LastReports().Where(report => report is { Kind: ReportKind.Source, Magnitude: not null }).MaxBy(report => report.Magnitude),
            grounds.ElementAtOrDefault(grounds.Count / 2),
            recorded.Where(meter => meter.Floor is not null && !Mark.FaultySeismometers.Contains(meter.Name)).GroupBy(meter => meter.Floor!)
                .ToDictionary(floor => floor.Key, floor => floor.Select(meter => Motions[meter.Name]).MaxBy(Peak)!));
    }
}
