namespace TResq.Seismology;

/// <summary>Three components of acceleration in gal, of one length and rate.</summary>
public sealed record Motion(double RateHz, double[] North, double[] East, double[] Up)
{
    public int Length => North.Length;

    public double Seconds => Length / RateHz;

    public Motion Scaled(double factor) => new(RateHz, Times(North, factor), Times(East, factor), Times(Up, factor));

    private static double[] Times(double[] samples, double factor) =>
        Array.ConvertAll(samples, sample => sample * factor);
}
