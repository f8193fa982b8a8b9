using TResq.Seismology.Measures;

namespace TResq.Prediction.Waveforms;

/// <summary>One channel as it arrives: takes out its offset, and sees when it is dead, frozen or clipped.</summary>
public sealed class ChannelCheck(double rateHz, double? clipGal)
{
    public const double FrozenSeconds = 5;

    // Real shaking never repeats one value for this long at this strength.
    private const double FlatTopSeconds = 0.04;
    private const double FlatTopGal = 200;
    private const double NearFullScale = 0.98;
    private const double DeadSeconds = 1;

    // Beyond any sensor's range: a garbled value, which must not stay in the filters.
    private const double AbsurdGal = 100_000;

    private readonly OffsetRemover _offset = new(rateHz);
    private double _last = double.NaN;
    private long _same;
    private long _missing;

    public double OffsetGal => _offset.OffsetGal;

    public bool IsDead => _missing >= DeadSeconds * rateHz;

    public bool IsFrozen => _same >= FrozenSeconds * rateHz;

    /// <summary>At this sample.</summary>
    public bool IsClipped { get; private set; }

    public double Step(double raw)
    {
        if (!(Math.Abs(raw) < AbsurdGal))
        {
            _missing = _missing + 1;
            IsClipped = false;
            return 0;
        }

        if (IsDead)
        {
            _offset.Restart();
        }

        _same = raw == _last ? _same + 1 : 0;
        _last = raw;
        _missing = 0;
        var gal = _offset.Step(raw);
        IsClipped =
            !IsFrozen
            && (
                Math.Abs(raw) >= NearFullScale * clipGal
                || (_same >= Math.Max(3, FlatTopSeconds * rateHz) && Math.Abs(gal) >= FlatTopGal)
            );
        return gal;
    }

    public void ForgetOffset() => _offset.Restart();
}
