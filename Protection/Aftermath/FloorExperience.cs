using TResq.BuildingModels.Following;
using TResq.Protection.Description;
using TResq.Protection.Predicting;
using TResq.Protection.Replaying;
using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.Protection.Aftermath;

/// <summary>Where a floor's shaking is known from, best first.</summary>
internal enum ShakingSource
{
    FloorSensor,
    GroundRecord,
    Contacts,
    Eew,
    Unknown,
}

/// <summary>What one floor went through.</summary>
/// <param name="Source">How it is known.</param>
/// <param name="Gal">The peak of the horizontal vector.</param>
/// <param name="MostGal">The most that it can have been: contacts tell only that the next one stayed open.</param>
/// <param name="Intensity">Instrumental, of the floor's own motion.</param>
/// <param name="Reached">When the floor first reached a level.</param>
internal sealed record FloorExperience(ShakingSource Source, double? Gal, double MostGal, double? Intensity, Func<double, DateTimeOffset?> Reached)
{
    // EEW's prediction is a median, and this takes it to its ninth decile.
    private const double EewUpper = 2;

    public static FloorExperience Of(Floor floor, Evidence evidence, Shaking shaking, PlantModel model) => shaking switch
    {
        _ when shaking.Floors.GetValueOrDefault(floor.Name) is { } own => Measured(own),
        { Ground: { } ground } => Computed(floor, ground),
        _ => ByContacts(floor, evidence) ?? ByEew(floor, evidence, model) ?? new(ShakingSource.Unknown, null, double.PositiveInfinity, null, _ => null),
    };

    private static FloorExperience Measured(TimedMotion record)
    {
        double[] gals = [.. record.Motion.North.Zip(record.Motion.East, double.Hypot)];
        return new(ShakingSource.FloorSensor, gals.Max(), gals.Max(), InstrumentalIntensity.Of(record.Motion), level =>
            Array.FindIndex(gals, gal => gal >= level) is >= 0 and var sample ? record.Start.AddSeconds(sample / record.Motion.RateHz) : null);
    }

    private static FloorExperience Computed(Floor floor, TimedMotion record)
    {
        var (ground, truth, model) = (record.Motion, new FloorTruth(floor, record.Motion), FloorModel.Of(floor, []));
        double[] Through(double[] component) => Array.ConvertAll(component, new FloorResponse(model.Modes, ground.RateHz).Step);
        var intensity = model.IsGuessed
            ? Amplified(InstrumentalIntensity.Of(ground), ground.North.Zip(ground.East, double.Hypot).Max(), truth.PeakGal)
            : InstrumentalIntensity.Of(ground with { North = Through(ground.North), East = Through(ground.East) });
        return new(ShakingSource.GroundRecord, truth.PeakGal, truth.PeakGal, intensity, level => truth.ReachedSeconds(level) is { } seconds ? record.Start.AddSeconds(seconds) : null);
    }

    private static FloorExperience? ByContacts(Floor floor, Evidence evidence)
    {
        var meters = evidence.Plant.Seismometers.Where(meter => meter.Stream is null && !evidence.Mark.FaultySeismometers.Contains(meter.Name)).ToList();
        if (meters.Count == 0)
        {
            return null;
        }

        var (curve, votes) = (PlantModel.CurveOf(floor), Math.Min(meters.Count, evidence.Plant.VotesNeeded()));
        double FloorGal(double groundGal) => double.IsFinite(groundGal) ? curve.FloorGal(TaiseiEquations.PgvFromPeak(groundGal)) : groundGal;
        double Highest(Seismometer meter, DateTimeOffset until) =>
            evidence.Contacts.Where(change => change.At <= until && change.What.Seismometer == meter.Name).SelectMany(change => change.What.Closed).DefaultIfEmpty().Max();
        double Voted(Func<Seismometer, double> level) => meters.Select(level).OrderDescending().ElementAt(votes - 1);

        var course = evidence.Contacts.Select(change => (change.At, Gal: Voted(meter => Highest(meter, change.At)))).ToList();
        var gal = course.Select(step => step.Gal).DefaultIfEmpty().Max();
        var nextGal = Voted(meter => meter.Contacts.Select(contact => contact.Gal).Where(level => level > Highest(meter, DateTimeOffset.MaxValue)).DefaultIfEmpty(double.PositiveInfinity).Min());
        return new(ShakingSource.Contacts, FloorGal(gal), FloorGal(nextGal), Estimated(TaiseiEquations.PgvFromPeak(gal), FloorGal(gal)), level =>
            course.Where(step => FloorGal(step.Gal) >= level).Select(step => (DateTimeOffset?)step.At).FirstOrDefault());
    }

    private static FloorExperience? ByEew(Floor floor, Evidence evidence, PlantModel model)
    {
        if (evidence.LastReports().Select(report => (report, Prediction: EewPrediction.Of(report, model))).Where(last => last.Prediction.Pgv is not null).OrderBy(last => last.Prediction.Pgv).ToList() is not [.., var (source, prediction)])
        {
            var allCancelled = evidence.Inputs.Any(input => input.What is Inputs.ReportHeard) && !evidence.LastReports().Any();
            return allCancelled ? new(ShakingSource.Eew, 0, 0, Estimated(0, 0), _ => null) : null;
        }

        var gal = PlantModel.CurveOf(floor).FloorGal(prediction.Pgv!.Value);
        return new(ShakingSource.Eew, gal, EewUpper * gal, Estimated(prediction.Pgv.Value, gal), level => gal >= level ? source.Origin + prediction.STravel ?? source.Issued : null);
    }

    // The ground's intensity by equation 4, and its acceleration by equation 3 read backwards.
    private static double Estimated(double pgv, double floorGal) => pgv > 0 ? Amplified(TaiseiEquations.Intensity(pgv), TaiseiEquations.PeakOfPgv(pgv), floorGal) : 0;

    // Intensity is twice the logarithm of an amplitude.
    private static double Amplified(double groundIntensity, double groundGal, double floorGal) => groundGal > 0 && floorGal > 0 ? groundIntensity + 2 * Math.Log10(floorGal / groundGal) : groundIntensity;
}
