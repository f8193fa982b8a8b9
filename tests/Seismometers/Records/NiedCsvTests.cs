using TResq.Seismology;
using TResq.Seismometers.Records;

namespace TResq.Seismometers.Tests.Records;

public sealed class NiedCsvTests
{
    [Theory]
    [InlineData(false, "\n")]
    [InlineData(true, "\n")]
    [InlineData(true, ",,\r\n")]
    public void The_surface_sensor_is_read_with_its_station_and_earthquake(bool kikNet, string lineEnd)
    {
        var record = RecordFile.Read([Made.Text("a.csv", Download(kikNet).Replace("\n", lineEnd))]);
        Made.AssertSame(record);
        Assert.Equal(("TST001", Made.Start, new GeoPoint(35.5, 139.5)), (record.Station, record.Start, record.Place));
        Assert.Equal(new RecordHeader(new GeoPoint(36.1, 140.2), 40, 6.1, Made.Start.AddSeconds(-65)), record.Header);
    }

    [Fact]
    public void The_borehole_is_read_by_name()
    {
        var motion = RecordFile
            .Read([Made.Text("a.csv", Download(kikNet: true))], new RecordUnits(Channels: ["NS1", "EW1", "UD1"]))
            .Motion;
        Assert.Equal(Made.Counts(1).Select(count => count / 32), motion.East);
    }

    [Fact]
    public void Times_that_Excel_has_shortened_cost_only_the_start()
    {
        var record = RecordFile.Read([Made.Text("a.csv", Download(kikNet: false).Replace("2026/01/02 12:04:", "04:"))]);
        Assert.Equal((null, CsvRecord.NoStart), (record.Start, Assert.Single(record.Warnings)));
        Made.AssertSame(record with { Warnings = [] });
    }

    [Theory]
    [InlineData("(s)\n#4", "(s)\n#5", "truncated: it holds 400 samples, and its header promises 500")]
    [InlineData("#100\n", "", "no number under \"#SamplingFrequency(Hz)\"")]
    public void A_download_that_is_not_whole_says_so(string was, string now, string complaint) =>
        Assert.Contains(complaint, Made.Complaint([Made.Text("a.csv", Download(kikNet: false).Replace(was, now))]));

    private static string Download(bool kikNet)
    {
        var channels = kikNet ? "1(gal),2(gal),3(gal),4(gal),5(gal),6(gal)" : "N-S(gal),E-W(gal),U-D(gal)";
        return $"""
                #K-NET CSV
                #Event
                #OriginTime,Latitude,Longitude,Depth(km),Magnitude
                #2026/01/02 12:03:00,36.100,140.200,40,6.1
                #Station
                #Code,Latitude,Longitude,{(kikNet ? "Height1(m),Height2(m)" : "Height(m)")}
                #TST001,35.5000,139.5000,{(kikNet ? "-90,10" : "10")}
                #Record
                #SamplingFrequency(Hz)
                #100
                #DurationTime(s)
                #4
                #Offset
                #{channels}
                #{(kikNet ? "0.00,31.25,62.50," : "")}0.00,125.00,250.00
                #Time,RelativeTime(s),{channels}

                """
            + Made.Rows(
                (t, n, e, u) =>
                    $"{Made.Start.AddMilliseconds(Math.Round(t * 1000)):yyyy/MM/dd HH:mm:ss.ff},{t:0.00},{(kikNet ? $"{n / 4},{e / 4},{u / 4}," : "")}{n},{e},{u}"
            );
    }
}
