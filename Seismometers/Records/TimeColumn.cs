using TResq.Plants.Reading;

namespace TResq.Seismometers.Records;

/// <summary>The rate, and perhaps the start, that a CSV's column of evenly spaced times gives.</summary>
internal sealed record TimeColumn(double RateHz, DateTimeOffset? Start)
{
    public static TimeColumn Read(CsvTable table, int column)
    {
        string Cell(int row) => table.Cells(row).ElementAtOrDefault(column) ?? "";
        var start = table.Number(Cell(0)) is null ? Words.Time(Cell(0)) : null;
        var unit = start is null ? SecondsPer(table.Columns[column].Unit) : 1;
        double? Seconds(string cell) =>
            start is null
                ? table.Number(cell) * unit ?? Words.ClockSeconds(cell)
                : (Words.Time(cell) - start)?.TotalSeconds;
        double[] times =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row =>
                    Seconds(Cell(row))
                    ?? throw new BadInputException(
                        $"\"{Words.Short(Cell(row))}\" is not a time. Use seconds, or the form 2026-01-02 03:04:05.67.",
                        $"「{Words.Short(Cell(row))}」は時刻として読めません。"
                            + "秒数か、2026-01-02 03:04:05.67 の形式にしてください。"
                    ).AtLine(table.Line(row))
                ),
        ];

        double[] steps = [.. times.Zip(times.Skip(1), (before, after) => after - before)];
        var usual = steps.Order().ElementAt(steps.Length / 2);
        if (Array.FindIndex(steps, step => !(Math.Abs(step - usual) < 0.45 * usual)) is >= 0 and var at)
        {
            throw new BadInputException(
                $"{(steps[at] > usual ? "a gap" : "the times do not rise evenly")}: "
                    + $"a step of {steps[at]:G4} s, where the others are {usual:G4} s.",
                $"{(steps[at] > usual ? "欠測があります" : "時刻が等間隔に増えていません")}。"
                    + $"時間刻みは {usual:G4} 秒ですが、ここでは {steps[at]:G4} 秒です。"
            ).AtLine(table.Line(at + 1));
        }

        // Times are rounded when written, and loggers run at whole rates.
        var rateHz = steps.Length / (times[^1] - times[0]);
        return new TimeColumn(Math.Abs(Math.Round(rateHz) / rateHz - 1) < 1e-3 ? Math.Round(rateHz) : rateHz, start);
    }

    private static double SecondsPer(string? unit) =>
        unit?.ToLowerInvariant() switch
        {
            null or "s" or "sec" or "seconds" or "秒" => 1,
            "ms" or "msec" or "ミリ秒" => 0.001,
            _ => throw new BadInputException(
                $"unknown units \"{Words.Short(unit)}\" for time. Use s or ms.",
                $"時間の単位「{Words.Short(unit)}」には対応していません。s か ms にしてください。"
            ),
        };
}
