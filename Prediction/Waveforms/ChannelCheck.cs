using TResq.Seismology.Measures;

namespace TResq.Prediction.Waveforms;

/// <summary>One channel as it arrives: takes out its offset, and sees when it is dead, frozen or clipped.</summary>
internal sealed class ChannelCheck(double rateHz, double? clipGal)
{
    public const double FrozenSeconds = 5;

    // Real shaking never repeats one value for this long at this strength.
    private const double FlatTopSeconds = 0.04, FlatTopGal = 200, NearFullScale = 0.98;
    private const double DeadSeconds = 1;

    // Beyond any sensor's range: a garbled value, which must not stay in the filters.
    private const double AbsurdGal = 100_000;

    private readonly OffsetRemover _offset = new(rateHz);
    private double _last = double.NaN;
    private long _same, _missing;

    public double OffsetGal => _offset.OffsetGal;

    public bool IsDead => _missing >= DeadSeconds * rateHz;

    public bool IsFrozen => _same >= FrozenSeconds * rateHz;

    /// <summary>At this sample.</summary>
    public bool IsClipped { get; private set; }

    public double Step(double raw)
    {
        if (!(Math.Abs(raw) < AbsurdGal))
        {
            (_missing, IsClipped) = (_missing + 1, false);
            return 0;
        }

        if (IsDead)
        {
            _offset.Restart();
        }

        (_same, _last, _missing) = (raw == _last ? _same + 1 : 0, raw, 0);
        var gal = _offset.Step(raw);
        IsClipped = !IsFrozen && (Math.Abs(raw) >= NearFullScale * clipGal || (_same >= Math.Max(3, FlatTopSeconds * rateHz) && Math.Abs(gal) >= FlatTopGal));
        return gal;
    }

    public void ForgetOffset() => _offset.Restart();
}
