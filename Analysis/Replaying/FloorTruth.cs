using TResq.BuildingModels.Following;
using TResq.Plants.Description;
using TResq.Prediction.Predicting;
using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.Analysis.Replaying;

/// <summary>What a floor did during a record: by its modes or oscillator, or else by its curve and the ground's PGV so far.</summary>
internal sealed class FloorTruth
{
    public FloorTruth(Floor floor, Motion ground)
    {
        var (model, rate) = (FloorModel.Of(floor, []), ground.RateHz);
        var (northOffset, eastOffset, response) = (new OffsetRemover(rate), new OffsetRemover(rate), new HorizontalResponse(model.Modes, rate));
        var (northVelocity, eastVelocity) = (GroundVelocity.Filter(rate), GroundVelocity.Filter(rate));
        var (peaksGal, peakGal) = (new double[ground.Length], 0.0);
        for (var i = 0; i < ground.Length; i++)
        {
            var (north, east) = (northOffset.Step(ground.North[i]), eastOffset.Step(ground.East[i]));
            var gal = model.IsGuessed ? model.Curve.FloorGal(double.Hypot(northVelocity.Step(north), eastVelocity.Step(east))) : model.Yielded(response.Step(north, east));
            peaksGal[i] = peakGal = Math.Max(peakGal, gal);
        }

        Peaks = new(peaksGal, rate);
    }

    /// <summary>Of the horizontal vector.</summary>
    public RunningPeak Peaks { get; }

    public double PeakGal => Peaks.PeakGal;

    /// <summary>From the first sample; null if the floor stayed under that level.</summary>
    public double? ReachedSeconds(double gal) => Peaks.ReachedSeconds(gal);
}
