using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>
/// A second-order Butterworth high-pass and low-pass in series. The upper corner stays under half the rate, past which
/// it is unstable.
/// </summary>
internal struct Band(double lowHz, double highHz, double rateHz)
{
    private Biquad _highPass = Biquad.HighPass(Math.Min(lowHz, 0.2 * rateHz), rateHz);
    private Biquad _lowPass = Biquad.LowPass(Math.Min(highHz, 0.4 * rateHz), rateHz);

    public double Step(double sample) => _lowPass.Step(_highPass.Step(sample));
}
