using TResq.Seismology.Measures;
using TResq.Seismology.Tests.Filters;

namespace TResq.Seismology.Tests.Measures;

public sealed class MeterTests
{
    public static TheoryData<double> Rates => [50, 100, 200, 500];

    [Theory]
    [MemberData(nameof(Rates))]
    public void Peak_velocity_is_acceleration_over_angular_frequency(double rateHz)
    {
        var meter = new PeakMeter(rateHz);

        Waves.Circle(100, 1, rateHz, 40, rampSeconds: 20).Feed((n, e, _) => meter.Step(n, e, 75));

        Assert.Equal(125, meter.Pga, 1e-6);
        Assert.Equal(100, meter.HorizontalPga, 1e-6);
        Assert.Equal(100 / Math.Tau, meter.Pgv, 0.15);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(45)]
    [InlineData(112.5)]
    public void El_Centro_has_its_worked_SI_from_any_of_the_eight_directions(double degrees)
    {
        var gal = ElCentro.Gal();
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        var meter = new SiMeter(ElCentro.RateHz);

        var si = gal.Max(sample =>
        {
            meter.Step(sample * cos, sample * sin, 0);
            return meter.Value;
        });

        Assert.Equal(35.87, si, 0.01);
    }

    [Theory]
    [MemberData(nameof(Rates))]
    public void SI_holds_for_ten_seconds_and_then_lets_go(double rateHz)
    {
        var meter = new SiMeter(rateHz);
        Waves.Circle(100, 1, rateHz, 39, rampSeconds: 10).Feed(meter.Step);
        var shaken = meter.Value;
        var steady =
            Enumerable
                .Range(1, 25)
                .Sum(i => (i is 1 or 25 ? 0.5 : 1) * 100 / Math.Tau / double.Hypot(100.0 / (i * i) - 1, 0.4 * 10 / i))
            / 24;

        Waves.Circle(0, 1, rateHz, 10).Feed(meter.Step);
        var held = meter.Value;
        Waves.Circle(0, 1, rateHz, 25).Feed(meter.Step);

        Assert.Equal(steady, shaken, 0.01 * steady);
        Assert.True(held >= 0.99 * shaken);
        Assert.InRange(meter.Value, 0, 0.01);
    }

    [Theory]
    [InlineData(50, 1.5, 0)]
    [InlineData(100, 1.7, 1)]
    [InlineData(200, 5, 2)]
    [InlineData(100, 16, 3)]
    [InlineData(100, 32, 4)]
    public void Resonance_at_two_seconds_gives_ten_times_the_ground_velocity(
        double rateHz,
        double gal,
        int expectedClass
    )
    {
        var meter = new LongPeriodMeter(rateHz);

        Waves.Circle(gal, 0.5, rateHz, 100).Feed(meter.Step);

        Assert.Equal(10.05 * gal / Math.PI, meter.Sva, 0.01 * gal);
        Assert.Equal(expectedClass, meter.Class);
        Waves.Circle(0, 1, rateHz, 120).Feed(meter.Step);
        Assert.Equal(0, meter.Class);
    }

    [Theory]
    [MemberData(nameof(Rates))]
    public void The_alarm_filter_passes_one_hertz_and_cuts_machine_vibration(double rateHz)
    {
        AlarmFilter After(double hz)
        {
            var filter = new AlarmFilter(rateHz);
            Waves.Circle(100, hz, rateHz, 60).Feed(filter.Step);
            return filter;
        }

        var vertical = new AlarmFilter(rateHz);
        var verticalGain = Waves.Gain(
            gal =>
            {
                vertical.Step(0, 0, gal);
                return vertical.VerticalGal;
            },
            5,
            rateHz
        );

        Assert.Equal(100, After(1).HorizontalGal, 0.2);
        Assert.Equal(70.71, After(5).HorizontalGal, 0.01);
        Assert.InRange(After(20).HorizontalGal, 0, 6.3);
        Assert.Equal((0.707, 0), (Math.Round(verticalGain, 3), vertical.HorizontalGal));
    }

    [Theory]
    [MemberData(nameof(Rates))]
    public void Pd_and_tau_c_are_those_of_the_first_three_seconds(double rateHz)
    {
        // u = sin wt - sin 2wt / 2 starts from rest. Its peak is 1.299, and its tau-c the period times the root of 5/8.
        var meter = new PdTauC(rateHz);
        var w = Math.Tau / 0.75;
        for (var t = 0.0; t < 6; t += 1 / rateHz)
        {
            meter.Step(0, 0, (t < 3.1 ? 1 : 50) * w * w * (2 * Math.Sin(2 * w * t) - Math.Sin(w * t)));
        }

        Assert.True(meter.Complete);
        Assert.Equal(1.299, meter.PdCm, 0.2);
        Assert.Equal(0.75 * Math.Sqrt(5 / 8.0), meter.TauCSeconds, 0.02);
        meter.Restart();
        Assert.Equal((false, 0, 0), (meter.Complete, meter.PdCm, meter.TauCSeconds));
    }

    [Theory]
    [InlineData(980.665)]
    [InlineData(-731)]
    public void An_offset_never_looks_like_an_earthquake_even_when_it_changes_over_a_gap(double offsetGal)
    {
        var random = new Random(2);
        var remover = new OffsetRemover(100);
        var intensity = new RealTimeIntensity(100);
        var picker = new PPicker(100);
        for (var i = 0; i < 2000; i++)
        {
            if (i == 1000)
            {
                remover.Restart();
            }

            var gal = remover.Step(
                i == 500 ? double.NaN : (i < 1000 ? offsetGal : 12) + 0.2 * (random.NextDouble() - 0.5)
            );
            intensity.Step(gal, gal, gal);
            Assert.InRange(gal, -0.2, 0.2);
            Assert.False(picker.Step(gal, gal, gal));
        }

        Assert.InRange(intensity.Value, -3, 0);
    }

    [Theory]
    [MemberData(nameof(Rates))]
    public void After_a_second_the_offset_remover_is_a_first_order_high_pass_from_that_seconds_mean(double rateHz)
    {
        var random = new Random(3);
        var remover = new OffsetRemover(rateHz);
        var k = Math.Tan(Math.PI * 0.05 / rateHz);
        var gal = Enumerable
            .Range(0, (int)(20 * rateHz))
            .Select(i => 731 + 0.1 * random.NextDouble() + (i > 3 * rateHz ? 5 + 100 * Math.Sin(i / rateHz) : 0))
            .ToArray();
        var before = gal[..(int)rateHz].Average();
        var expected = 0.0;
        for (var i = 0; i < gal.Length; i++)
        {
            expected = (gal[i] - before + (1 - k) * expected) / (1 + k);
            before = gal[i];
            Assert.Equal(expected, remover.Step(gal[i]), i < rateHz ? 0.1 : 0.001);
        }
    }

    [Fact]
    public void No_meter_allocates()
    {
        var picker = new PPicker(100);
        var remover = new OffsetRemover(100);
        Action<double, double, double> all = new PeakMeter(100).Step;
        all += new RealTimeIntensity(100).Step;
        all += new SiMeter(100).Step;
        all += new LongPeriodMeter(100).Step;
        all += new AlarmFilter(100).Step;
        all += new PdTauC(100).Step;
        all += (n, e, u) => picker.Step(n, e, remover.Step(n + u));
        var motion = Waves.Circle(100, 1, 100, 70);
        motion.Feed(all);

        var before = GC.GetAllocatedBytesForCurrentThread();
        motion.Feed(all);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
