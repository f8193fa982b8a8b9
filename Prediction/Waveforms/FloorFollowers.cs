using TResq.Prediction.Predicting;
using TResq.Prediction.Rules;

namespace TResq.Prediction.Waveforms;

/// <summary>
/// The adaptive method on one stream: it follows every floor, and asks the stream rule about those that stir.
/// </summary>
internal sealed class FloorFollowers(double rateHz)
{
    private const double DiedDownShare = 0.2;

    // Weaker motion predicts nothing. Without a P onset it must be stronger than any sound sensor's noise.
    private const double LeastGal = 0.7;
    private const double LeastUnpickedGal = 2;

    private readonly float[] _signs = new float[FloorFollower.SignNames.Length];
    private double _crestGal;

    public GroundState Ground { get; } = new(rateHz);

    public FloorFollower[] Floors { get; private set; } = [];

    /// <summary>
    /// A floor whose model has not changed keeps its motion, so that a revision in mid-earthquake leaves no gap.
    /// </summary>
    public void Adopt(IEnumerable<FloorModel> floors)
    {
        List<FloorFollower> old = [.. Floors];
        Floors =
        [
            .. floors.Select(floor =>
            {
                var kept = old.Find(follower => follower.Floor.IsSame(floor));
                return kept is not null && old.Remove(kept) ? kept : new(floor, rateHz);
            }),
        ];
    }

    public void Step(double north, double east, double up, bool isOnset, bool isTriggered)
    {
        Ground.Step(north, east, up);
        _crestGal = Math.Max(_crestGal, Ground.Gal);

        // An onset counts as a new earthquake only once the last has died down: a burst within the shaking is no P
        // wave.
        if (isOnset && Ground.Gal < _crestGal * DiedDownShare)
        {
            _crestGal = Ground.Gal;
            Ground.BeginAnew();
            Array.ForEach(Floors, floor => floor.BeginAnew());
        }

        var isFelt = Ground.Gal >= (isTriggered ? LeastGal : LeastUnpickedGal);
        foreach (var floor in Floors)
        {
            floor.Step(north, east, up, Ground, isFelt);
        }
    }

    /// <summary>
    /// Raises the floors' levels to what this sample gives. The learned rule can only add to the guard.
    /// </summary>
    public void Raise(Span<double> levels, LearnedRule rule, in Outlook? outlook)
    {
        Span<float> logRatios = stackalloc float[Horizon.Count];
        for (var i = 0; i < Floors.Length; i++)
        {
            var floor = Floors[i];
            if (floor.IsDue)
            {
                floor.WriteSigns(_signs, Ground, outlook);
                Level.Raise(ref levels[Level.Untimed(i)], UntimedRule.Gal(_signs, floor, outlook));
                rule.Predict(_signs, logRatios);
            }

            Level.Raise(ref levels[Level.Untimed(i)], UntimedRule.NextSwing * floor.Gal);
            Level.Raise(ref levels[Level.Near(i)], floor.NearGal);
            for (var horizon = 0; horizon < Horizon.Count; horizon++)
            {
                var learned = floor.IsDue ? floor.Floor.Yielded(floor.BandGal * MathF.Exp(logRatios[horizon])) : 0;
                Level.Raise(
                    ref levels[Level.Predicted(i, horizon)],
                    Math.Max(learned, FloorFollower.NextSwing * floor.Gal)
                );
            }
        }
    }
}
