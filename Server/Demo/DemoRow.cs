using TResq.Analysis.Replaying;
using TResq.Interlock;
using TResq.Protection.Journal;
using TResq.Simulator.Works;

namespace TResq.Server.Demo;

/// <summary>
/// What the demo tells of one piece of equipment. The cells are short, so that the table fits 120 columns.
/// </summary>
internal sealed record DemoRow(Scenario Scenario, string Floor, StopOutcome Outcome, StopReason? Reason)
{
    public static IReadOnlyList<string> Headings { get; } =
    ["equipment", "limit", "floor's peak", "stopped at", "why", "before the limit"];

    public string[] Cells() =>
        [
            Outcome.Equipment,
            $"{Outcome.LimitGal} gal",
            $"{Outcome.PeakGal:F0} gal",
            Outcome.StopSeconds is { } at ? $"{at:F1} s" : "kept running",
            Reason?.Cause switch
            {
                null => "",
                StopCause.Eew => $"EEW report {Reason.Serial}",
                StopCause.OnSite => "seismometers' prediction",
                StopCause.RemoteSource => "remote stations' estimate",
                StopCause.RemoteAcceleration => $"acceleration at {Reason.Station}",
                StopCause.Combined when Reason.Serial is null => "remote and site together",
                StopCause.Combined => "EEW and seismometers together",
                StopCause.FloorMotion => "floor neared the limit",
                var other => $"{other}",
            },
            Outcome.Verdict switch
            {
                StopVerdict.InTime => $"{Outcome.WarningSeconds:F1} s",
                StopVerdict.Late => $"late by {Outcome.ShortSeconds:F2} s",
                StopVerdict.Missed => "missed",
                StopVerdict.NearThing => "near the limit",
                StopVerdict.Needless => "needless",
                _ => "",
            },
        ];

    public object Answer() =>
        new
        {
            scenario = Scenario.Name,
            Outcome.Equipment,
            Floor,
            Outcome.LimitGal,
            peakGal = Math.Round(Outcome.PeakGal, 1),
            seconds = Rounded(Outcome.StopSeconds),
            Reason?.Cause,
            reason = Reason?.Message.En,
            Outcome.Verdict,
            warningSeconds = Rounded(Outcome.WarningSeconds),
            sWaveSeconds = Rounded(Scenario.PeakGal > 0 ? Scenario.SSeconds : null),
        };

    private static double? Rounded(double? seconds) => seconds is { } known ? Math.Round(known, 2) : null;
}
