using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Prediction.Waveforms;
using TResq.Seismology;
using TResq.Seismology.Filters;

namespace TResq.Analysis.Aftermath;

/// <summary>An earthquake's times, on the server's clock.</summary>
/// <param name="EarlierEnded">What came before this is the earlier earthquake's.</param>
/// <param name="From">What came from here on may have made it begin.</param>
/// <param name="Began">Its mark.</param>
/// <param name="Ended">Null while it lasts.</param>
internal sealed record EarthquakeTimes(
    DateTimeOffset? EarlierEnded,
    DateTimeOffset From,
    DateTimeOffset Began,
    DateTimeOffset? Ended
);

/// <summary>Cuts an earthquake's own shaking out of one stream's packets, and finds whether any is missing.</summary>
internal sealed class StreamRecord
{
    // A sensor whose samples seem to come earlier or later than this has a wrong clock.
    private const double EarliestLagSeconds = -0.2;
    private const double LatestLagSeconds = 1.5;

    // Ground that moves by this much is shaking, whether or not the seismometers have agreed on it yet.
    private const double ShakingGal = 5;

    // In 853 real records, the 2 s on either side of the second with the peak never stayed under 12 % of that peak.
    private const double ShortGapSeconds = 1;
    private const double BesideSeconds = 2;
    private const double CalmShare = 0.1;
    private const double CalmGal = 2;

    // Shaking does not turn into one repeated value for this long. A digitiser that fills a dropout does.
    private const double FlatSeconds = 0.25;

    // No sensor reaches this, so such a value is no sample.
    private const double GarbledGal = 100_000;

    private readonly IReadOnlyList<Timed<SamplesHeard>> _packets;
    private readonly SeismometerStream _stream;
    private readonly Motion _motion;
    private readonly double[] _gals;
    private readonly bool[] _unknown;
    private readonly double _lagSeconds;

    private StreamRecord(IReadOnlyList<Timed<SamplesHeard>> packets, SeismometerStream stream)
    {
        var raw = JoinedSamples.Of(packets);
        _packets = packets;
        _stream = stream;
        _unknown = new bool[raw.Length];
        var north = Checked(raw.North, raw.RateHz, _unknown);
        var east = Checked(raw.East, raw.RateHz, _unknown);

        // Limits are horizontal, so a record without its vertical is still whole.
        _motion = new(raw.RateHz, north, east, Checked(raw.Up, raw.RateHz, new bool[raw.Length]));
        _gals = [.. north.Zip(east, double.Hypot)];
        _lagSeconds = packets
            .Take(20)
            .Min(packet =>
                (packet.At - packet.What.Start).TotalSeconds - packet.What.North.Length / packet.What.RateHz
            );
    }

    /// <summary>Null where it has next to nothing of the earthquake.</summary>
    public static TimedMotion? Of(
        IReadOnlyList<Timed<SamplesHeard>> packets,
        SeismometerStream stream,
        EarthquakeTimes times
    ) => packets.Count == 0 ? null : new StreamRecord(packets, stream).Cut(times);

    private TimedMotion? Cut(EarthquakeTimes times)
    {
        var earliest = times.EarlierEnded is { } ended ? FirstSampleHeardFrom(ended) : 0;
        var first = Math.Max(earliest, FirstSampleHeardFrom(times.From));
        while (first > earliest && Peak(first - Samples(1), first) >= ShakingGal)
        {
            first = Math.Max(earliest, first - Samples(1));
        }

        if (_motion.Length - first <= Samples(1))
        {
            return null;
        }

        var wrongClock = _lagSeconds is < EarliestLagSeconds or > LatestLagSeconds;
        var start = _packets[0].What.Start.AddSeconds(wrongClock ? _lagSeconds : 0);
        var lostAt = FirstLoss(Math.Max(earliest, first - Samples(1)), first, times);
        return new(start.AddSeconds(first / _motion.RateHz), Part(first..))
        {
            Before = Part(..first),
            LostAt = lostAt is { } sample ? start.AddSeconds(sample / _motion.RateHz) : null,
        };
    }

    // The start of the first gap that could hide the peak.
    private int? FirstLoss(int lookFrom, int first, EarthquakeTimes times)
    {
        var calmGal = Math.Max(CalmGal, CalmShare * Peak(first, _motion.Length));
        var began = SecondsTo(times.Began) * _motion.RateHz;
        bool IsCalm(int from) => Peak(from, from + Samples(BesideSeconds)) < calmGal;
        foreach (var (from, to) in Gaps().Where(gap => gap.To >= lookFrom))
        {
            var endedOnStillGround = to <= began && Peak(to, to + Samples(1)) < ShakingGal;
            var isShort = from >= 0 && to - from <= Samples(ShortGapSeconds);
            if (!endedOnStillGround && !(isShort && IsCalm(from - Samples(BesideSeconds)) && IsCalm(to)))
            {
                return Math.Max(from, first);
            }
        }

        if (times.Ended is not { } ended)
        {
            return null;
        }

        var lackingSeconds = Math.Max(SecondsTo(ended) - _motion.Seconds, (ended - _packets[^1].At).TotalSeconds);
        var isUnderWay = lackingSeconds <= _stream.PacketSeconds() + ShortGapSeconds;
        var isMerelyLate =
            lackingSeconds <= _stream.SilenceLimitSeconds() && IsCalm(_motion.Length - Samples(BesideSeconds));
        return isUnderWay || isMerelyLate ? null : _motion.Length;
    }

    // The time before the first sample is a gap too.
    private IEnumerable<(int From, int To)> Gaps()
    {
        var from = -1;
        var to = 0;
        while (to < _unknown.Length)
        {
            to = Array.IndexOf(_unknown, false, Math.Max(from, 0)) is >= 0 and var known ? known : _unknown.Length;
            yield return (from, to);
            from = Array.IndexOf(_unknown, true, to);
            to = from < 0 ? _unknown.Length : to;
        }
    }

    // Takes the offset out, and marks the samples that are missing, frozen or past the sensor's range.
    private double[] Checked(double[] raw, double rateHz, bool[] unknown)
    {
        var check = new ChannelCheck(rateHz, _stream.ClipGal);
        var crest = new FadingPeak(1, rateHz);
        var gals = new double[raw.Length];
        for (var (i, repeats) = (0, 0); i < raw.Length; i++)
        {
            gals[i] = check.Step(raw[i]);
            repeats = i > 0 && raw[i] == raw[i - 1] ? repeats + 1 : 0;
            if (repeats == 0)
            {
                crest.Step(Math.Abs(gals[i]));
            }

            var isFlat = repeats >= FlatSeconds * rateHz && crest.Value >= ShakingGal;
            unknown[i] |= !(Math.Abs(raw[i]) < GarbledGal) || check.IsClipped || check.IsFrozen || isFlat;
        }

        return gals;
    }

    private int FirstSampleHeardFrom(DateTimeOffset time)
    {
        var later = JoinedSamples.Placed(_packets).Where(placed => placed.Packet.At >= time);
        return Math.Max(0, later.Select(placed => placed.At).FirstOrDefault(_motion.Length));
    }

    // From the first sample, as if that had arrived at once.
    private double SecondsTo(DateTimeOffset time) => (time - _packets[0].What.Start).TotalSeconds - _lagSeconds;

    private int Samples(double seconds) => (int)Math.Ceiling(seconds * _motion.RateHz);

    private double Peak(int from, int to) =>
        _gals[Math.Clamp(from, 0, _gals.Length)..Math.Clamp(to, 0, _gals.Length)].DefaultIfEmpty().Max();

    private Motion Part(Range range) =>
        new(_motion.RateHz, _motion.North[range], _motion.East[range], _motion.Up[range]);
}
