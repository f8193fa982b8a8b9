using System.CommandLine;
using TResq.Analysis.Replaying;
using TResq.EewClient.Telegrams;
using TResq.Plants.Reading;
using TResq.Prediction.Eew;
using TResq.Seismology;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

/// <summary><c>--eew</c>: reports to merge with records.</summary>
internal sealed class EewOption
{
    private readonly List<EewReport> _reports = [];

    public Option<string[]> Option { get; } =
        new("--eew")
        {
            Description = "Telegrams or a timeline, merged in by their times of issue. May be repeated.",
            HelpName = "FILE",
        };

    /// <summary>Reads the files, names the bad ones, and gives the exit status so far.</summary>
    public int Read(ParseResult parsed, Terminal terminal)
    {
        _reports.Clear();
        return InputFiles.ForEach(parsed.GetValue(Option) ?? [], terminal, path =>
            _reports.AddRange(Telegram.ReadAll(InputFiles.Read(path, Telegram.MostBytes)))
        );
    }

    /// <summary>The reports that belong to one record, and a warning if none of those given does.</summary>
    /// <exception cref="BadInputException">There are reports, and the record has no time.</exception>
    public (List<EewReport> Reports, string[] Warnings) For(string path, DateTimeOffset? start, Motion motion)
    {
        if (_reports.Count == 0)
        {
            return ([], []);
        }

        var first = start
            ?? throw new BadInputException(
                $"{path}: the record does not say when it starts, so --eew cannot be merged with it."
            );
        var near = _reports.FindAll(report => Replay.IsNear(report, first, motion));
        var apart = $"no report was issued within {Replay.ReportReach.TotalMinutes} minutes of the record.";
        return (near, near.Count == 0 ? [apart] : []);
    }
}
