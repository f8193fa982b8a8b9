using TResq.BuildingModels.Following;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Prediction.Eew;
using TResq.Prediction.Predicting;
using TResq.Prediction.Rules;
using TResq.Seismology;

namespace TResq.Benchmarks.Fitting;

/// <summary>
/// One record as some plant might have met it: stronger or weaker, on floors that differ from their models, with a
/// noisy sensor, perhaps a press at work, and EEW that errs or is down. Many scenes of each record make the fit's data.
/// </summary>
internal sealed class Scene
{
    private const int FloorCount = 3;
    private const double Amplification = 1.4;
    private const double RateHz = Shaking.RateHz;
    private const double SecondsAfterPeak = 25;

    // The records' median gal per cm/s for a 5 % oscillator, by its period.
    private static readonly (double Period, double Factor)[] Factors =
    [
        (0.05, 40),
        (0.1, 52),
        (0.15, 55.5),
        (0.22, 49),
        (0.3, 37.5),
        (0.42, 25),
        (0.6, 15.1),
        (1.2, 6),
        (4, 1.5),
    ];

    private readonly List<(int Sample, Outlook AtStart)> _reports = [];

    public Scene(Shaking shaking, Chance chance)
    {
        var scale = chance.Of(0.3) ? 1 : chance.Scale(0.55, 1.8);
        var stretch = chance.Of(0.3) ? 1 : chance.Scale(0.85, 1.18);
        var ground = Varied(Trimmed(shaking.Motion), stretch, chance.Of(0.3) ? 1 : chance.Scale(0.8, 1.25))
            .Scaled(scale);
        var floors = Enumerable.Range(0, FloorCount).Select(n => DrawFloor(n, chance)).ToList();
        Model = new(
            new()
            {
                Format = 1,
                Site = new()
                {
                    Name = "",
                    Latitude = ModelledReports.Site.Latitude,
                    Longitude = ModelledReports.Site.Longitude,
                    Amplification = Amplification * scale * stretch * stretch,
                },
                Floors = floors,
                Equipment = [],
            }
        );
        TruePeaks = Array.ConvertAll(Model.Floors, floor => RunningPeak(Detuned(floor.Modes, chance), ground));
        Sensed = AsSensed(ground, chance);
        FirstSign = Enumerable.Range(0, ground.Length).FirstOrDefault(i => Gal(ground, i) >= 1, ground.Length);
        if (chance.Of(0.6))
        {
            DrawReports(
                shaking with
                {
                    OnsetSeconds = shaking.OnsetSeconds * stretch,
                    Source = Farther(shaking.Source, stretch),
                },
                chance
            );
        }
    }

    public PlantModel Model { get; }

    public Motion Sensed { get; }

    /// <summary>For each floor, its true peak up to each sample.</summary>
    public double[][] TruePeaks { get; }

    /// <summary>The sample of the first report or the first 1 gal. No stop could come earlier.</summary>
    public int FirstSign { get; private set; }

    public static double Gal(Motion motion, int sample) =>
        Math.Sqrt(
            motion.North[sample] * motion.North[sample]
                + motion.East[sample] * motion.East[sample]
                + motion.Up[sample] * motion.Up[sample]
        );

    public static double[] RunningPeak(FloorModes modes, Motion ground)
    {
        var response = new HorizontalResponse(modes, RateHz);
        var peaks = new double[ground.Length];
        var peak = 0.0;
        for (var i = 0; i < peaks.Length; i++)
        {
            peaks[i] = peak = Math.Max(peak, response.Step(ground.North[i], ground.East[i]));
        }

        return peaks;
    }

    public static Motion Noisy(Motion motion, Chance chance)
    {
        var rms = chance.Scale(0.02, 0.3);
        double[] Add(double[] samples) => Array.ConvertAll(samples, gal => gal + rms * chance.Normal());
        return new(motion.RateHz, Add(motion.North), Add(motion.East), Add(motion.Up));
    }

    public Outlook? OutlookAt(int sample, double groundGal)
    {
        for (var i = _reports.Count - 1; i >= 0; i--)
        {
            if (_reports[i] is var (issued, outlook) && issued <= sample)
            {
                return Outlook.CanGive(outlook.Pgv, groundGal)
                    ? outlook with
                    {
                        SecondsToS = outlook.SecondsToS - sample / RateHz,
                    }
                    : null;
            }
        }

        return null;
    }

    private static Motion Trimmed(Motion motion)
    {
        var peakAt = Enumerable.Range(0, motion.Length).MaxBy(i => Gal(motion, i));
        var length = Math.Min(motion.Length, peakAt + (int)(SecondsAfterPeak * RateHz));
        return new(RateHz, motion.North[..length], motion.East[..length], motion.Up[..length]);
    }

    // A slower record is that of a source as much farther away. Its velocity is greater, and the site's amplification
    // makes up for both.
    private static Motion Varied(Motion motion, double stretch, double verticalGain) =>
        new(
            RateHz,
            Resampling.By(motion.North, 1 / stretch),
            Resampling.By(motion.East, 1 / stretch),
            Array.ConvertAll(Resampling.By(motion.Up, 1 / stretch), gal => gal * verticalGain)
        );

    private static Source? Farther(Source? source, double stretch) =>
        source is null
            ? null
            : source with
            {
                DepthKm = source.DepthKm * stretch,
                EpicentralKm = source.EpicentralKm * stretch,
            };

    private static Floor DrawFloor(int number, Chance chance)
    {
        var period = chance.Of(0.85) ? chance.Scale(0.12, 0.75) : chance.Scale(0.06, 3);
        var damping = chance.Of(0.8) ? 0.05 : chance.Scale(0.02, 0.12);
        var above = Array.FindIndex(Factors, point => point.Period >= period);
        var share =
            Math.Log(period / Factors[above - 1].Period) / Math.Log(Factors[above].Period / Factors[above - 1].Period);
        var factor =
            Factors[above - 1].Factor
            * Math.Pow(Factors[above].Factor / Factors[above - 1].Factor, share)
            * Math.Pow(0.05 / damping, 0.35);
        var floor = new Floor { Name = $"{number}", Curve = [new() { Pgv = 10, Factor = factor }] };
        if (chance.Of(0.9))
        {
            return floor with
            {
                Oscillator = new() { Period = period, Damping = damping },
            };
        }

        // A floor of a building moves partly with the ground, whose own peak is near 18 gal per cm/s.
        var participation = chance.Between(0.3, 1.5);
        return floor with
        {
            Curve = [new() { Pgv = 10, Factor = double.Hypot(participation * factor, (1 - participation) * 18) }],
            Modes =
            [
                new()
                {
                    Period = period,
                    Damping = damping,
                    Participation = participation,
                },
            ],
        };
    }

    private static FloorModes Detuned(FloorModes modes, Chance chance)
    {
        var stretch = chance.Of(0.85) ? chance.Between(0.85, 1.15) : chance.Between(0.75, 1.25);
        var damping = chance.Between(0.6, 1.4);
        return modes with
        {
            Modes = [.. modes.Stretched(stretch).Modes.Select(mode => mode with { Damping = mode.Damping * damping })],
        };
    }

    private static Motion AsSensed(Motion ground, Chance chance)
    {
        var sensed = Noisy(ground, chance);
        if (!chance.Of(0.12))
        {
            return sensed;
        }

        var gal = chance.Scale(1, 4);
        var every = (int)(chance.Between(3, 7) * RateHz);
        var hz = chance.Between(8, 20);
        for (var first = (int)chance.Between(RateHz, RateHz + every); first + RateHz < sensed.Length; first += every)
        {
            for (var i = 0; i < RateHz; i++)
            {
                var thump = gal * Math.Exp(-i / (0.15 * RateHz)) * double.SinPi(2 * hz * i / RateHz);
                sensed.Up[first + i] += thump;
                sensed.North[first + i] += thump / 2;
            }
        }

        return sensed;
    }

    private void DrawReports(Shaking shaking, Chance chance)
    {
        var start = DateTimeOffset.UnixEpoch;
        var bias = chance.Of(0.92) ? 0 : chance.Between(-1.5, 2);
        foreach (var report in ModelledReports.Of(shaking, start, chance, bias, chance.Between(-1.2, 0.6)))
        {
            var sample = (int)Math.Ceiling((report.Issued - start).TotalSeconds * RateHz);
            FirstSign = Math.Min(FirstSign, sample);
            if (EewPrediction.Of(report, Model) is { Pgv: { } pgv } forecast)
            {
                var toS = (report.Origin!.Value + forecast.STravel!.Value - start).TotalSeconds;
                _reports.Add((sample, new(pgv, report.Magnitude!.Value, forecast.DistanceKm!.Value, toS)));
            }
        }
    }
}
