using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using static System.Math;
using static TResq.BuildingModels.Identifying.PairedSpectra;

namespace TResq.BuildingModels.Identifying;

/// <summary>
/// Output-error identification in the frequency domain (McVerry, 1980), which noise on the floor does not bias. The
/// floor's direction is fitted from both of the ground's, so its sensor may face any way.
/// </summary>
internal sealed class ModeSearch(PairedSpectra spectra, Complex[] floor)
{
    private const double MostLagSeconds = 5;
    private const double PeriodStep = 1.15;
    private const double CoarseDamping = 0.08;
    private const double ResonantWidth = 1.4;
    private const int MostSteps = 150;

    private readonly double _floorPower = floor.Sum(value => Dot(value, value));

    /// <returns>Null where that channel of the floor is still.</returns>
    public ModeFit? Best()
    {
        if (!double.IsNormal(_floorPower))
        {
            return null;
        }

        var periods = Enumerable
            .Range(0, 1 + (int)Ceiling(Log(ModeFit.LongestSeconds / ModeFit.ShortestSeconds, PeriodStep)))
            .Select(i => ModeFit.ShortestSeconds * Pow(PeriodStep, i));
        var rough = Refined(periods.Select(period => Aligned(period, CoarseDamping)).MaxBy(fit => fit.Quality)!);

        // A coarse period can put the lag out by half a cycle, which no small step mends.
        return Aligned(rough.PeriodSeconds, rough.Damping) is var again && again.Quality > rough.Quality
            ? Refined(again)
            : rough;
    }

    private static double Dot(Complex a, Complex b) => a.Real * b.Real + a.Imaginary * b.Imaginary;

    // Absolute acceleration over the ground's, at a frequency of r times the oscillator's own.
    private static Complex Transfer(double r, double damping) =>
        new Complex(1, 2 * damping * r) / new Complex(1 - r * r, 2 * damping * r);

    // One inverse transform gives the correlation at every lag: with north in its real part, and east in its imaginary.
    private ModeFit Aligned(double period, double damping)
    {
        var correlation = new Complex[Samples];
        for (var k = 1; k < floor.Length; k++)
        {
            var back = floor[k] * Complex.Conjugate(Transfer(k * StepHz * period, damping));
            var north = back * Complex.Conjugate(spectra.GroundNorth[k]);
            var east = back * Complex.Conjugate(spectra.GroundEast[k]);
            correlation[k] = north + Complex.ImaginaryOne * east;
            correlation[Samples - k] = Complex.Conjugate(north) + Complex.ImaginaryOne * Complex.Conjugate(east);
        }

        Fourier.Inverse(correlation, FourierOptions.NoScaling);
        var most = (int)(MostLagSeconds * RateHz);
        return At(
            period,
            damping,
            Enumerable.Range(-most, 2 * most + 1).MaxBy(lag => correlation[(lag + Samples) % Samples].Magnitude)
                / RateHz
        );
    }

    // A compass search, whose steps halve whenever none of them helps.
    private ModeFit Refined(ModeFit fit)
    {
        for (var (size, steps) = (1.0, 0); size > 0.01 && steps < MostSteps; steps++)
        {
            var before = fit;
            foreach (var sign in (double[])[size, -size])
            {
                fit = Better(fit, At(fit.PeriodSeconds * Exp(0.04 * sign), fit.Damping, fit.LagSeconds));
                fit = Better(
                    fit,
                    At(fit.PeriodSeconds, Clamp(fit.Damping * Exp(0.5 * sign), 0.002, 0.7), fit.LagSeconds)
                );
                fit = Better(fit, At(fit.PeriodSeconds, fit.Damping, fit.LagSeconds + 0.05 * sign * fit.PeriodSeconds));
            }

            size = ReferenceEquals(fit, before) ? size / 2 : size;
        }

        return fit;
    }

    private static ModeFit Better(ModeFit old, ModeFit tried) => tried.Quality > old.Quality ? tried : old;

    // The two gains are linear, so least squares gives them outright.
    private ModeFit At(double period, double damping, double lagSeconds)
    {
        double nn = 0;
        double ee = 0;
        double ne = 0;
        double nf = 0;
        double ef = 0;
        double resonant = 0;
        var delay = Complex.One;
        var turn = Complex.FromPolarCoordinates(1, -2 * PI * StepHz * lagSeconds);
        for (var k = 1; k < floor.Length; k++)
        {
            var r = k * StepHz * period;
            var transfer = Transfer(r, damping) * (delay *= turn);
            var north = transfer * spectra.GroundNorth[k];
            var east = transfer * spectra.GroundEast[k];
            var n = Dot(north, north);
            var e = Dot(east, east);
            nn = nn + n;
            ee = ee + e;
            ne = ne + Dot(north, east);
            nf = nf + Dot(north, floor[k]);
            ef = ef + Dot(east, floor[k]);
            resonant += r is > 1 / ResonantWidth and < ResonantWidth ? n + e : 0;
        }

        // The ridge keeps a dead or doubled ground channel from dividing by zero.
        var ridge = 1e-6 * (nn + ee);
        var determinant = (nn + ridge) * (ee + ridge) - ne * ne;
        var ofNorth = (nf * (ee + ridge) - ef * ne) / determinant;
        var ofEast = (ef * (nn + ridge) - nf * ne) / determinant;
        return new(
            period,
            damping,
            double.Hypot(ofNorth, ofEast),
            lagSeconds,
            (ofNorth * nf + ofEast * ef) / _floorPower,
            resonant / (nn + ee)
        );
    }
}
