using TResq.Seismology.Filters;

namespace TResq.Seismology.Tests.Filters;

public sealed class OscillatorTests
{
    [Theory]
    [InlineData(0.5, 0.02, 6.7940)]
    [InlineData(1, 0.02, 15.1592)]
    [InlineData(2, 0.02, 18.9675)]
    [InlineData(2, 0.05, 13.6460)]
    public void El_Centro_gives_Chopras_peak_displacements(double periodSeconds, double damping, double cm)
    {
        var oscillator = new Oscillator(periodSeconds, damping, ElCentro.RateHz);

        var peak = ElCentro
            .Gal()
            .Max(gal =>
            {
                oscillator.Step(gal);
                return Math.Abs(oscillator.Displacement);
            });

        Assert.Equal(cm, peak, 0.0002);
    }

    [Theory]
    [InlineData(3, 0.017599)]
    [InlineData(5, 0.041377)]
    [InlineData(7, 0.025102)]
    [InlineData(10, -0.034534)]
    public void A_half_sine_pulse_gives_Chopras_displacements(int tenths, double metres)
    {
        const double Kg = 45_594;
        const double NewtonsPerMetre = 1_800_000;
        var oscillator = new Oscillator(Math.Tau * Math.Sqrt(Kg / NewtonsPerMetre), 0.05, 10);

        for (var i = 0; i <= tenths; i++)
        {
            oscillator.Step(i < 6 ? -50_000 * Math.Sin(Math.PI * i / 6) / Kg : 0);
        }

        Assert.Equal(metres, oscillator.Displacement, 1e-6);
    }

    [Theory]
    [InlineData(0.02, 1.0)]
    [InlineData(1, 10.05)]
    [InlineData(4, 0.0709)]
    public void The_absolute_acceleration_follows_the_transmissibility(double frequencyRatio, double gain)
    {
        var oscillator = new Oscillator(1, 0.05, 400);

        Assert.Equal(gain, Waves.Gain(gal => oscillator.Step(gal), frequencyRatio, 400), 0.015 * gain);
    }
}
