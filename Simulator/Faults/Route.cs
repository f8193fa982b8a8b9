namespace TResq.Simulator.Faults;

internal enum Trouble
{
    Cut,

    /// <summary>Packets are delayed, lost and sent again, and duplicated.</summary>
    Poor,
}

/// <summary>The way from one server to one module, line or database.</summary>
internal sealed class Route(Timeline time)
{
    public const double UsualMostSeconds = 0.003;
    public const double PoorMostSeconds = 0.4;

    private int _cuts;
    private int _poor;
    private double _cutAt;
    private double _healedAt = double.NegativeInfinity;

    public bool IsCut => _cuts > 0;

    /// <summary>Infinity while it is not.</summary>
    public double CutSince => IsCut ? _cutAt : double.PositiveInfinity;

    /// <summary>Infinity while it is not.</summary>
    public double GoodSince => _cuts + _poor == 0 ? _healedAt : double.PositiveInfinity;

    public double Delay() =>
        _poor > 0 ? time.Spread(UsualMostSeconds, PoorMostSeconds) : time.Between(0.0002, UsualMostSeconds);

    public bool Duplicates() => _poor > 0 && time.Chance(0.1);

    public void Suffer(Trouble trouble, double seconds)
    {
        var (cut, poor) = trouble == Trouble.Cut ? (1, 0) : (0, 1);
        _cutAt = IsCut ? _cutAt : time.Seconds;
        _cuts = _cuts + cut;
        _poor = _poor + poor;
        time.After(seconds, () => (_cuts, _poor, _healedAt) = (_cuts - cut, _poor - poor, time.Seconds));
    }
}
