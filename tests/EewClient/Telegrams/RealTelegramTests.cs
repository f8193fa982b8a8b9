using System.Globalization;
using System.Text.RegularExpressions;
using TResq.EewClient.Telegrams;
using TResq.Prediction.Eew;

namespace TResq.EewClient.Tests.Telegrams;

/// <summary>Telegrams written by JMA and the feeds. Their file names say what they hold.</summary>
public sealed partial class RealTelegramTests
{
    private static readonly string[] Folders = ["code", "xml", "dmdata", "wolfx", "p2pquake", "timelines"];

    [Fact]
    public void Every_file_reads_as_its_name_says()
    {
        var files = Files();
        Assert.True(files.Count > 150);
        Assert.All(files, file =>
        {
            var reports = ReadAll(file);
            var name = Path.GetFileNameWithoutExtension(file);
            if (IdAndSerial().Match(name) is { Success: true } match)
            {
                Assert.Equal(match.Groups["id"].Value, reports[0].EventId);
                Assert.Contains(
                    int.Parse(match.Groups["serial"].Value, CultureInfo.InvariantCulture),
                    reports.Select(report => report.Serial)
                );
            }

            Assert.All(reports, report => Assert.Equal(KindIn(name) ?? report.Kind, report.Kind));
            Assert.All(reports, report => Assert.Equal(DrillName().IsMatch(name), report.Drill));
            Assert.All(reports.Where(report => report.Kind is not (ReportKind.Cancel or ReportKind.Other)), report =>
                Assert.True(report.Epicentre is { Latitude: > 20 and < 50, Longitude: > 120 and < 155 })
            );
        });
    }

    [Theory]
    [InlineData("dmdata/frames-xml/20230225222754_VXSE45_17.json", "xml/real/20230225222754_VXSE45_17.xml")]
    [InlineData("dmdata/bodies/20230513161031_VXSE45_01_level.json", "xml/real/20230513161031_VXSE45_01_level.xml")]
    [InlineData("dmdata/bodies/20230906063640_VXSE45_02_cancel.json", "xml/real/20230906063640_VXSE45_02_cancel.xml")]
    [InlineData("dmdata/bodies/20261016123810_VXSE45_37_cancel.json", "code/text/20261016123810_37_type39.txt")]
    [InlineData(
        "dmdata/bodies/samples/vxse45_rjtd_20110311144810.json",
        "xml/whitespace/77_01_01_110311_VXSE45_reindented.xml"
    )]
    [InlineData("wolfx/20260401100625_12_warning.json", "code/text/20260401100625_12_type37.txt")]
    [InlineData("code/raw/20110312042346_09_type37.bin", "code/text/20110312042346_09_type37.txt")]
    public void One_report_in_two_formats_is_the_same_down_to_its_areas(string first, string second)
    {
        var one = ReadAll(first).Single();
        var other = ReadAll(second).Single();
        Assert.Equal(one, other with { Areas = one.Areas });
        Assert.Equal(one.Areas, other.Areas);
    }

    [Theory]
    [InlineData("p2pquake/20240116184216_01_converter-output.json", "xml/real/20240116184216_VXSE43_01.xml")]
    [InlineData("timelines/20110311144640-tohoku.tsv", "code/text/20110311144640_15_type37.txt")]
    [InlineData("timelines/20240101161010-noto.tsv", "code/text/20240101161010_46_type37.txt")]
    public void A_format_that_keeps_less_still_gives_the_same_source(string first, string second)
    {
        var one = ReadAll(first)[^1];
        var other = ReadAll(second).Single();
        Assert.Equal(
            (one.EventId, one.Series, one.Serial, one.Kind, one.Epicentre, one.DepthKm, one.Magnitude),
            (other.EventId, other.Series, other.Serial, other.Kind, other.Epicentre, other.DepthKm, other.Magnitude)
        );
    }

    [Fact]
    public void The_Tokyo_Bay_false_alarm_never_had_a_located_source() =>
        Assert.Equal(
            [(ReportKind.Cancel, null), (ReportKind.OneStation, 9.2), (ReportKind.Level, (double?)null)],
            ReadAll("dmdata/gd-eew/20160801170904_tokyo-bay-false-alarm.json")
                .Select(report => (report.Kind, report.Magnitude))
        );

    [Fact]
    public void One_event_may_pass_through_several_kinds() =>
        Assert.Equal(
            [ReportKind.Level, ReportKind.Plum, ReportKind.Plum, ReportKind.Source],
            ReadAll("timelines/20240603063142-noto-overestimate.tsv").Take(4).Select(report => report.Kind)
        );

    private static ReportKind? KindIn(string name) =>
        name.ToUpperInvariant()
            .Split('_')
            .Select(word =>
                word switch
                {
                    "PLUM" => ReportKind.Plum,
                    "LEVEL" or "TYPE35" => ReportKind.Level,
                    "ONE-STATION" => ReportKind.OneStation,
                    "CANCEL" or "TYPE39" or "TYPE48" => ReportKind.Cancel,
                    "VXSE42" or "VXSE47" or "TYPE38" or "TYPE61" => ReportKind.Other,
                    "TYPE37" or "TYPE47" => ReportKind.Source,
                    _ => (ReportKind?)null,
                }
            )
            .FirstOrDefault(kind => kind is not null);

    private static List<string> Files() =>
        [
            .. Folders
                .SelectMany(folder =>
                    Directory.EnumerateFiles(Needs.SharedData($"eew/{folder}"), "*", SearchOption.AllDirectories)
                )
                .Where(file => Path.GetFileName(Path.GetDirectoryName(file)) != "schema"),
        ];

    private static IReadOnlyList<EewReport> ReadAll(string file) =>
        Telegram.ReadAll(File.ReadAllBytes(Path.Combine(Needs.SharedData("eew"), file)));

    [GeneratedRegex(@"^(?<id>\d{14})_(VXSE\d\d_)?(?<serial>\d+)")]
    private static partial Regex IdAndSerial();

    [GeneratedRegex("_drill|type38|vxse42", RegexOptions.IgnoreCase)]
    private static partial Regex DrillName();
}
