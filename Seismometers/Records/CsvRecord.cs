using TResq.Seismology;

namespace TResq.Seismometers.Records;

internal static class CsvRecord
{
    public static QuakeRecord Read(NamedBytes file, RecordUnits units)
    {
        var lines = file.Text().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string Fact(string label) => lines.Take(7).FirstOrDefault(line => line.StartsWith(label, StringComparison.Ordinal))?.Split('=')[^1].Trim(' ', ',') ?? throw new Protection.Reading.BadInputException($"the header lacks {label}.");
        var gal = Acceleration.Gal(Fact("UNIT"));
        double[] Column(int i) => [.. lines.Skip(7).Select(line => gal * Words.Number(line.Split(',').ElementAtOrDefault(i)) ?? throw new Protection.Reading.BadInputException($"\"{Words.Short(line)}\" is not three numbers."))];
        return new QuakeRecord(Fact("SITE").Split(',')[0].Trim(), new Motion(units.RateHz ?? Words.Hertz(Fact("SAMPLING")), Column(0), Column(1), Column(2)), Words.JapanTime(Fact("INITIAL")), Words.Place(Fact("LAT"), Fact("LON")), []);
    }
}
