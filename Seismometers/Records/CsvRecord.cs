using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Seismometers.Records;

/// <summary>A record from JMA's strong-motion CSV, or from any table of three accelerations.</summary>
internal static class CsvRecord
{
    public const string NoStart = "The time of the first sample cannot be read. The samples are not affected.";

    public static QuakeRecord Read(string name, string text, RecordUnits units)
    {
        var table = new CsvTable(text, units.Channels);
        var notes = new CsvNotes(table.Notes);
        var gal = Samples(table, notes.Unit, units);
        if (table.RowCount < 2)
        {
            throw new BadInputException(
                $"the file is truncated: it holds {table.RowCount} samples.",
                $"ファイルが途中で切れています。{table.RowCount} サンプルしかありません。"
            );
        }

        var times = table.Columns.ToList().FindIndex(column => column.IsTime) is >= 0 and var at
            ? TimeColumn.Read(table, at)
            : null;
        var rateHz = notes.RateHz
            ?? times?.RateHz
            ?? units.RateHz
            ?? throw new BadInputException(
                "the rate is unknown: add a column named time, or give --rate.",
                "サンプリング周波数が分かりません。「時間」の列を追加してください。"
            );
        if (times is not null && Math.Abs(times.RateHz / rateHz - 1) > 0.01)
        {
            throw new BadInputException(
                $"the header says {rateHz} Hz, and the times say {times.RateHz:G6} Hz.",
                $"ヘッダでは {rateHz} Hz ですが、時間の列では {times.RateHz:G6} Hz です。"
            );
        }

        // JMA's files state no length, but hold whole seconds. One that stops at a line's end may have been cut on
        // purpose.
        var warnings = new List<string>();
        if (notes.IsJma && table.RowCount % rateHz != 0)
        {
            warnings.Add(
                text[^1] is '\n' or '\r'
                    ? "The file ends within a second, so it may be truncated."
                    : throw new BadInputException(Words.Truncated).AtLine(table.Line(table.RowCount - 1))
            );
        }

        // JMA has published files whose start is malformed.
        if (notes.StartIsDamaged && times?.Start is null)
        {
            warnings.Add(NoStart);
        }
        else if (notes.IsJma && notes.HeaderIsDamaged)
        {
            warnings.Add("What SITE CODE says of the earthquake cannot all be read. The samples are not affected.");
        }

        if (times is null && EmptyRow(table) is { } line)
        {
            warnings.Add($"Line {line} is empty. If it stood for a sample, later ones come too early.");
        }

        var station = notes.Station ?? Path.GetFileNameWithoutExtension(name);
        return new QuakeRecord(
            station,
            new Motion(rateHz, gal[0], gal[1], gal[2]),
            times?.Start ?? notes.Start,
            notes.Place,
            warnings
        )
        {
            Header = notes.Header,
        };
    }

    /// <summary>North, east and up in gal. <paramref name="unit"/> is for columns that state none.</summary>
    public static double[][] Samples(CsvTable table, string? unit, RecordUnits units)
    {
        List<Offered> offered =
        [
            .. table.Columns.Select(
                (column, i) =>
                    new Offered(
                        column.Name,
                        "",
                        column.Direction,
                        Acceleration.IsVelocity(column.Unit ?? ""),
                        $"{i + 1}"
                    )
            ),
        ];
        var columns = Array.ConvertAll(ChannelChoice.Pick(offered, units.Channels), offered.IndexOf);
        return
        [
            .. table
                .Read(columns)
                .Zip(columns, (numbers, column) => Scaled(numbers, table.Columns[column].Unit ?? unit, units)),
        ];
    }

    private static double[] Scaled(double[] numbers, string? unit, RecordUnits units)
    {
        var gal =
            unit is null || Acceleration.IsCounts(unit)
                ? units.Gal
                    ?? throw new BadInputException(
                        "unknown units: put them in the headings, as in NS (gal), or give --unit or --counts-per-gal.",
                        "加速度の単位が分かりません。「NS (gal)」のように見出しに書いてください。"
                    )
                : Acceleration.Gal(unit);
        return Array.ConvertAll(numbers, number => number * gal);
    }

    private static int? EmptyRow(CsvTable table) =>
        Enumerable
            .Range(1, table.RowCount - 1)
            .Where(row => table.Line(row) - table.Line(row - 1) > table.Line(1) - table.Line(0))
            .Select(row => (int?)table.Line(row) - 1)
            .FirstOrDefault();
}
