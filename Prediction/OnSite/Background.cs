namespace TResq.Prediction.OnSite;

/// <summary>
/// The weak motion that the site makes by itself, such as a press or traffic. It is whatever has come back at about
/// the same size in each of the last few spans, which an earthquake, growing and then dying down, does not do.
/// </summary>
internal sealed class Background
{
    private const int Spans = 3;
    private const double ShortestSpanSeconds = 10;

    // Peaks within this factor are of the same size. Stronger motion is never background, however steady.
    private const double SameSize = 2;
    private const double MostGal = 10;

    private readonly double[] _peaks = new double[Spans];
    private TimeSpan _spanEndsAt;
    private double _peak;

    public double Gal { get; private set; }

    public bool Covers(double gal) => Gal > 0 && gal < SameSize * Gal && gal <= MostGal;

    public void Note(double gal) => _peak = Math.Max(_peak, gal);

    /// <summary>A span is as long as the hold, so whatever could keep a cause standing shows in every span.</summary>
    public void Tick(TimeSpan now, double holdSeconds)
    {
        if (now < _spanEndsAt)
        {
            return;
        }

        _spanEndsAt = now + TimeSpan.FromSeconds(Math.Max(holdSeconds, ShortestSpanSeconds));
        Array.Copy(_peaks, 1, _peaks, 0, Spans - 1);
        _peaks[^1] = _peak;
        _peak = 0;
        var least = _peaks.Min();
        var most = _peaks.Max();
        var isSteady = most <= SameSize * least && most <= MostGal;
        Gal = isSteady ? most : Math.Min(Gal, most);
    }
}
