using System.Globalization;
using System.Text.Json;
using TResq.Plants.Reading;
using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Tests.Formats;

public sealed class MiniSeedTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 2, 3, 4, 5, 678, 912, TimeSpan.Zero);

    [Fact]
    public void The_FDSN_reference_records_decode_to_their_listed_values()
    {
        var listings = Directory.GetFiles(Needs.SharedData("formats/mseed/fdsn-miniseed3"), "*.json");
        Assert.NotEmpty(listings);
        foreach (var path in listings)
        {
            var listed = JsonElement.Parse(File.ReadAllText(path))[0];
            var trace = MiniSeed.Read(File.ReadAllBytes(Path.ChangeExtension(path, "mseed3")), out var length);
            Assert.Equal(listed.GetProperty("RecordLength").GetInt32(), length);
            if (!listed.TryGetProperty("Data", out var data) || data.ValueKind != JsonValueKind.Array)
            {
                Assert.Null(trace);
                continue;
            }

            Assert.Equal(data.EnumerateArray().Select(value => value.GetDouble()), trace!.Counts);
            Assert.Equal(listed.GetProperty("SampleRate").GetDouble(), trace.RateHz, 1e-12);
            Assert.Equal(
                listed.GetProperty("SID").GetString(),
                $"FDSN:{trace.Network}_{trace.Station}_{trace.Location}_{string.Join('_', trace.Channel.ToCharArray())}"
            );
            Assert.Equal(
                DateTimeOffset.Parse(listed.GetProperty("StartTime").GetString()!, CultureInfo.InvariantCulture),
                trace.Start,
                TimeSpan.FromTicks(1)
            );
        }
    }

    [Theory]
    [InlineData("reference-testdata-int16.mseed2", "reference-testdata-int16.mseed3")]
    [InlineData("reference-testdata-int32.mseed2", "reference-testdata-int32.mseed3")]
    [InlineData("reference-testdata-float32.mseed2", "reference-testdata-float32.mseed3")]
    [InlineData("reference-testdata-float64.mseed2", "reference-testdata-float64.mseed3")]
    [InlineData("reference-testdata-steim1.mseed2", "reference-testdata-int32.mseed3")]
    [InlineData("reference-testdata-steim1-LE.mseed2", "reference-testdata-steim1.mseed3")]
    [InlineData("reference-testdata-steim2.mseed2", "reference-testdata-steim2.mseed3")]
    [InlineData("reference-testdata-steim2-LE.mseed2", "reference-testdata-steim2.mseed3")]
    [InlineData("reference-testdata-oddrate.mseed2", "reference-testdata-oddrate.mseed3")]
    [InlineData("reference-testdata-nsec.mseed2", "reference-testdata-nsec.mseed3")]
    [InlineData("testdata-3channel-signal.mseed2", "testdata-3channel-signal.mseed3")]
    [InlineData(
        "testdata-oneseries-mixedlengths-mixedorder.mseed2",
        "testdata-oneseries-mixedlengths-mixedorder.mseed3"
    )]
    public void Libmseed_files_of_one_signal_agree_across_versions_and_byte_orders(string version2, string version3)
    {
        var old = Shared($"mseed/libmseed/{version2}");
        var current = Shared($"mseed/libmseed/{version3}");
        Assert.Equal(current.SelectMany(trace => trace.Counts), old.SelectMany(trace => trace.Counts));
        Assert.Equal(current[0].Start, old[0].Start, TimeSpan.FromMicroseconds(1));
        Assert.Equal(current[0].RateHz, old[0].RateHz, 1e-4);
    }

    [Theory]
    [InlineData("noise/UT.STN11.A2_C50.miniseed", 3)]
    [InlineData("noise/UT.STN12.A2_C50.miniseed", 3)]
    [InlineData("raspberry-shake/testdata.ms", 4)]
    [InlineData("mseed/libmseed/testdata-unapplied-timecorrection.mseed2", 1)]
    [InlineData("mseed/libmseed/reference-testdata-text.mseed2", 0)]
    public void Files_from_real_loggers_give_all_their_channels(string name, int channels) =>
        Assert.Equal(channels, Shared(name).DistinctBy(trace => trace.Channel).Count());

    [Fact]
    public void Steim_2_is_written_as_libmseed_writes_it()
    {
        var record = MiniSeed.Write(
            new Trace(
                "XX",
                "TEST",
                "00",
                "HNZ",
                Start,
                100,
                [1000, 1001, 999, 1002, 1002, 998, 1000, 1300, 800, 20000, -100000]
            )
        );
        Assert.Equal(
            "303030303031442054455354203030484E5A585807EA0002030405001A85000B00640001",
            Convert.ToHexString(record[..36])
        );
        Assert.Equal("03A80000000003E8FFFE7960801E30C280967E0C40004B007FFE2B40", Convert.ToHexString(record[64..92]));
    }

    [Theory]
    [InlineData(100, 1)]
    [InlineData(62.5, 1)]
    [InlineData(200, 0.25)]
    public void What_is_written_reads_back_whatever_the_size_of_its_steps(double rateHz, double grain)
    {
        var random = new Random(1);
        for (var bits = 1; bits <= (grain == 1 ? 31 : 20); bits++)
        {
            double[] counts =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 2000))
                    .Select(_ => grain * random.NextInt64(-1L << bits, 1L << bits)),
            ];
            var traces = TraceFile.Read(MiniSeed.Write(new Trace("XX", "TEST", "", "HNZ", Start, rateHz, counts)));
            Assert.Equal(counts, traces.SelectMany(trace => trace.Counts));
            Assert.Equal((Start, rateHz), (traces[0].Start, traces[0].RateHz));
            Assert.Equal(
                Start.AddSeconds((counts.Length - traces[^1].Counts.Length) / rateHz),
                traces[^1].Start,
                TimeSpan.FromMicroseconds(1)
            );
        }
    }

    [Theory]
    [InlineData(0, 5)]
    [InlineData(2, 0)]
    public void A_time_correction_is_added_unless_the_logger_has_applied_it(byte activity, int milliseconds)
    {
        var record = MiniSeed.Write(new Trace("XX", "TEST", "", "HNZ", Start, 100, [1, 2]));
        record[36] = activity;
        record[43] = 50;
        Assert.Equal(Start.AddMilliseconds(milliseconds), MiniSeed.Read(record, out _)!.Start);
    }

    [Theory]
    [InlineData("libmseed/reference-testdata-steim2.mseed2", "check value")]
    [InlineData("fdsn-miniseed3/reference-sinusoid-int32.mseed3", "CRC")]
    public void A_flipped_bit_is_noticed(string name, string complaint)
    {
        var bytes = File.ReadAllBytes(Needs.SharedData($"formats/mseed/{name}"));
        bytes[203] ^= 1;
        Assert.Contains(complaint, Assert.Throws<BadInputException>(() => TraceFile.Read(bytes)).Message);
    }

    private static IReadOnlyList<Trace> Shared(string name) =>
        TraceFile.Read(File.ReadAllBytes(Needs.SharedData($"formats/{name}")));
}
