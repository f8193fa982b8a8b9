using TResq.Seismology.Measures;

namespace TResq.Seismology.Tests.Measures;

public sealed class PPickerTests
{
    [Theory]
    [InlineData(50, 20, 1)]
    [InlineData(200, 20, 1)]
    [InlineData(100, 1.5, 1)]
    [InlineData(100, 0.2, 20)]
    [InlineData(100, 0, 20)]
    public void The_P_wave_is_picked_once_even_while_warming_up_and_the_S_wave_is_not(
        double rateHz,
        double onset,
        double gal
    )
    {
        var (picks, triggered) = Run(rateHz, 150, t => Quake(t - onset, gal));

        Assert.InRange(Assert.Single(picks), onset, onset + 0.2);
        Assert.InRange(triggered, onset + 12, onset + 90);
    }

    [Theory]
    [InlineData(25, 60)]
    [InlineData(45, 10)]
    [InlineData(70, 1)]
    public void An_earthquake_in_the_coda_of_another_is_picked(double onset, double gal)
    {
        var (picks, _) = Run(100, 100, t =>
            (
                Quake(t - 5, 10).Horizontal + Quake(t - onset, gal).Horizontal,
                Quake(t - 5, 10).Vertical + Quake(t - onset, gal).Vertical
            )
        );

        Assert.Equal(2, picks.Count);
        Assert.InRange(picks[1], onset, onset + 0.3);
    }

    [Fact]
    public void A_machine_that_starts_and_never_stops_triggers_once_and_not_for_ever()
    {
        var (picks, triggered) = Run(100, 400, t => t > 10 ? (2, 5) : (0, 0));

        Assert.Equal(Assert.Single(picks) + PPicker.LongestTriggerSeconds, triggered, 0.1);
    }

    [Theory]
    [InlineData(50, 0)]
    [InlineData(100, 1)]
    [InlineData(200, 2)]
    public void Half_an_hour_of_steady_noise_picks_nothing(double rateHz, double gal) =>
        Assert.Empty(Run(rateHz, 1800, _ => (gal, gal)).Picks);

    // The envelopes of a P wave, and of an S wave 6 s behind it.
    private static (double Horizontal, double Vertical) Quake(double seconds, double gal)
    {
        var p = seconds < 0 ? 0 : gal * Math.Exp(-seconds / 8);
        var s = seconds < 6 ? 0 : 5 * gal * Math.Exp(-(seconds - 6) / 8);
        return (0.3 * p + s, p + 0.5 * s);
    }

    private static (List<double> Picks, double LastTriggered) Run(
        double rateHz,
        double seconds,
        Func<double, (double Horizontal, double Vertical)> envelope
    )
    {
        var random = new Random(4);
        var picker = new PPicker(rateHz);
        var picks = new List<double>();
        var triggered = 0.0;
        double Noise(double gal) => (gal + 0.05) * (2 * random.NextDouble() - 1);
        for (var i = 0; i < seconds * rateHz; i++)
        {
            var (horizontal, vertical) = envelope(i / rateHz);
            if (picker.Step(Noise(horizontal), Noise(horizontal), Noise(vertical)))
            {
                picks.Add(i / rateHz);
            }

            triggered = picker.Triggered ? i / rateHz : triggered;
        }

        return (picks, triggered);
    }
}
