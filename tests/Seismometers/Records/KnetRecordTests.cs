using TResq.Seismology;
using TResq.Seismometers.Records;

namespace TResq.Seismometers.Tests.Records;

public sealed class KnetRecordTests
{
    [Fact]
    public void A_record_keeps_its_offset_and_starts_15_seconds_before_its_trigger()
    {
        var record = RecordFile.Read(Made.Knet());
        Made.AssertSame(record);
        Assert.Equal(("TST001", Made.Start, new GeoPoint(35.5, 139.5)), (record.Station, record.Start, record.Place));
        Assert.Equal(new RecordHeader(new GeoPoint(36.1, 140.2), 40, 6.1, Made.Start.AddSeconds(-65)), record.Header);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("Max. Acc.", "Max Acc. ")]
    [InlineData("1000(gal)/8000", "２０００（gal）/16000")]
    [InlineData("Origin", "\uFEFFDownloaded today\n\nOrigin")]
    public void A_component_saved_another_way_reads_the_same(string was, string now) =>
        Made.AssertSame(RecordFile.Read(Made.Knet(text => text.Replace(was, now))));

    [Theory]
    [InlineData("(s)  4", "(s)  5", "a.EW: the file is truncated")]
    [InlineData("(gal)/", "(furlong)/", "a.EW: unknown units")]
    [InlineData("TST001", "TST002", "a.EW belongs to another record")]
    [InlineData("E-W", "U-D", "EW component is missing")]
    [InlineData("    1000 ", "    1O00 ", "a.EW: line 18")]
    public void A_faulty_component_is_named(string was, string now, string complaint) =>
        Assert.Contains(complaint, Made.Complaint(Made.Knet(text => text.Replace(was, now))));

    [Theory]
    [InlineData(3)]
    [InlineData(500)]
    [InlineData(3900)]
    public void A_file_cut_anywhere_is_called_truncated(int lost) =>
        Assert.Contains("truncated", Made.Complaint(Made.Knet(text => text[..^lost])));

    [Fact]
    public void A_missing_file_is_named() =>
        Assert.Contains("missing: there is no a.EW", Made.Complaint(Made.Knet()[..2]));

    [Fact]
    public void A_peak_that_the_samples_do_not_reach_is_a_warning() =>
        Assert.StartsWith(
            "EW: the header gives a peak of 1 gal",
            Assert.Single(RecordFile.Read(Made.Knet(text => text.Replace("100.000", "1.000"))).Warnings)
        );
}
