namespace TResq.Seismology.Measures;

/// <summary>What the causal meters make of a whole record, beside its instrumental intensity.</summary>
/// <param name="Motion">Without its offset.</param>
/// <param name="RealTimeIntensities">At each sample.</param>
/// <param name="SiValues">At each sample, in cm/s.</param>
/// <param name="PWave">Null where no onset was picked.</param>
public sealed record RecordMeasures(
    Motion Motion,
    double Intensity,
    double[] RealTimeIntensities,
    double[] SiValues,
    PeakMeter Peaks,
    double Sva,
    PWave? PWave
)
{
    public double PeakRealTimeIntensity => RealTimeIntensities.Max();

    public double Si => SiValues.Max();

    public int LongPeriodClass => LongPeriodMeter.ClassOf(Sva);

    /// <param name="recorded">With any offset, and no NaN.</param>
    public static RecordMeasures Of(Motion recorded)
    {
        var rateHz = recorded.RateHz;
        var motion = new Motion(rateHz, Centred(recorded.North), Centred(recorded.East), Centred(recorded.Up));
        var peaks = new PeakMeter(rateHz);
        var intensity = new RealTimeIntensity(rateHz);
        var si = new SiMeter(rateHz);
        var longPeriod = new LongPeriodMeter(rateHz);
        var intensities = new double[motion.Length];
        var siValues = new double[motion.Length];
        var sva = 0.0;
        for (var i = 0; i < motion.Length; i++)
        {
            var north = motion.North[i];
            var east = motion.East[i];
            var up = motion.Up[i];
            peaks.Step(north, east, up);
            intensity.Step(north, east, up);
            si.Step(north, east, up);
            longPeriod.Step(north, east, up);
            intensities[i] = intensity.Value;
            siValues[i] = si.Value;
            sva = Math.Max(sva, longPeriod.Sva);
        }

        return new(motion, InstrumentalIntensity.Of(motion), intensities, siValues, peaks, sva, PWave.Of(recorded));
    }

    // Less the whole record's mean, as K-NET takes its peaks: a high-pass would shift the long periods' phase.
    private static double[] Centred(double[] gal)
    {
        var mean = gal.Average();
        return Array.ConvertAll(gal, sample => sample - mean);
    }
}
