using System.Text;
using TResq.Plants.Reading;
using TResq.Seismometers.Formats;
using TResq.Seismometers.Records;

namespace TResq.Seismometers.Tests.Records;

/// <summary>One made-up record of four seconds at 100 Hz and eight counts a gal, in each format.</summary>
internal static class Made
{
    public const int Length = 400;

    public static DateTimeOffset Start { get; } = new(2026, 1, 2, 12, 4, 5, TimeSpan.FromHours(9));

    public static double[] Counts(int direction) =>
        [
            .. Enumerable
                .Range(0, Length)
                .Select(i => 1000 * direction + Math.Round(800 * Math.Sin(i * (direction + 1) * Math.PI / 50))),
        ];

    public static NamedBytes Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    // csharpier-ignore
    public static string KnetText(int direction) =>
        $"""
            Origin Time       2026/01/02 12:03:00
            Lat.              36.100
            Long.             140.200
            Depth. (km)       40
            Mag.              6.1
            Station Code      TST001
            Station Lat.      35.5000
            Station Long.     139.5000
            Station Height(m) 10
            Record Time       2026/01/02 12:04:20
            Sampling Freq(Hz) 100Hz
            Duration Time(s)  4
            Dir.              {"N-SE-WU-D".Substring(3 * direction, 3)}
            Scale Factor      1000(gal)/8000
            Max. Acc. (gal)   100.000
            Last Correction   2026/01/02 12:04:05
            Memo.

            """
        + string.Concat(
            Counts(direction).Chunk(8).Select(row => string.Concat(row.Select(count => $"{count,8} ")) + "\n")
        );

    public static NamedBytes[] Knet(Func<string, string>? editEast = null) =>
        [
            Text("a.UD", KnetText(2)),
            Text("a.NS", KnetText(0)),
            Text("a.EW", editEast?.Invoke(KnetText(1)) ?? KnetText(1)),
        ];

    /// <summary>A row for each sample, from its seconds and its three values in gal.</summary>
    public static string Rows(Func<double, double, double, double, string> row) =>
        string.Concat(
            Counts(0)
                .Zip(Counts(1), Counts(2))
                .Select((counts, i) => row(i / 100.0, counts.First / 8, counts.Second / 8, counts.Third / 8) + "\n")
        );

    public static string Csv() => "time (s),NS (gal),EW (gal),UD (gal)\n" + Rows((t, n, e, u) => $"{t},{n},{e},{u}");

    public static string Jma() =>
        "SITE CODE= 9Z9試験市,36.1,140.2, 40,6.1,46024.5,1,2\n LAT.= 35.5\n LON.= 139.5\n SAMPLING "
        + "RATE= 100Hz\n UNIT  = gal(cm/s/s)\nINITIAL TIME = 2026 01 02 12 04 05\n NS,EW,UD\n"
        + Rows((_, n, e, u) => $"{n:0.000},{e:0.000},{u:0.000}");

    public static IEnumerable<Trace> Seconds(params string[] channels) =>
        Enumerable
            .Range(0, Length / 100)
            .SelectMany(second =>
                channels.Select(
                    (channel, i) =>
                        new Trace(
                            "XX",
                            "TST",
                            "",
                            channel,
                            Start.AddSeconds(second),
                            100,
                            Counts(i % 3)[(100 * second)..][..100]
                        )
                )
            );

    public static NamedBytes MiniSeedFile(IEnumerable<Trace> traces) =>
        new("a.dat", [.. traces.SelectMany(MiniSeed.Write)]);

    public static NamedBytes WinFile() =>
        new(
            "a.dat",
            [
                .. Seconds("0A01", "0A02", "0A03")
                    .Chunk(3)
                    .Select(Win.WriteSecond)
                    .SelectMany(block =>
                        new byte[] { 0, 0, (byte)((block.Length + 4) >> 8), (byte)(block.Length + 4) }.Concat(block)
                    ),
            ]
        );

    public static NamedBytes Table(string unit = "m/s/s") =>
        Text(
            "a.ch",
            "# 試験\n"
                + string.Concat(
                    "NEU".Select(
                        (component, i) => $"a0{i + 1} 1 0 TST {component} 6 24 2.0 {unit} 1 0.7 20 2.5e-2 35.5 139.5\n"
                    )
                )
        );

    public static void AssertSame(QuakeRecord record)
    {
        Assert.Equal(100, record.Motion.RateHz);
        Assert.Empty(record.Warnings);
        Assert.All([record.Motion.North, record.Motion.East, record.Motion.Up], (gal, i) =>
            Assert.Equal(Counts(i).Select(count => count / 8), gal, (a, b) => Math.Abs(a - b) < 1e-9)
        );
    }

    public static string Complaint(IReadOnlyList<NamedBytes> files, RecordUnits? units = null)
    {
        var reason = Assert.Throws<BadInputException>(() => RecordFile.Read(files, units)).Reason;
        Wording.AssertJapanese(reason.Ja);
        return reason.En;
    }
}
