namespace TResq.Seismology.Measures;

/// <summary>
/// Takes one channel's offset out: the mean so far for a second, and from there a first-order high-pass at 0.05 Hz.
/// </summary>
public sealed class OffsetRemover(double rateHz)
{
    private const double CornerHz = 0.05;

    private readonly double _k = Math.Tan(Math.PI * CornerHz / rateHz);
    private readonly int _settlingSamples = Math.Max(1, (int)Math.Round(rateHz));
    private int _seen;

    public double OffsetGal { get; private set; }

    public bool Settled => _seen == _settlingSamples;

    /// <summary>
    /// A sample that is no finite number gives 0, since it would stay in every filter behind this one for ever.
    /// </summary>
    public double Step(double gal)
    {
        if (!double.IsFinite(gal))
        {
            return 0;
        }

        if (!Settled)
        {
            OffsetGal += (gal - OffsetGal) / ++_seen;
            return gal - OffsetGal;
        }

        var free = (gal - OffsetGal) / (1 + _k);
        OffsetGal += 2 * _k * free;
        return free;
    }

    /// <summary>Call after a gap: the sensor may have come back with another offset.</summary>
    public void Restart()
    {
        _seen = 0;
        OffsetGal = 0;
    }
}
