using TResq.BuildingModels.Following;
using TResq.Plants.Description;
using TResq.Prediction.Predicting;
using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.Analysis.Replaying;

/// <summary>
/// What a floor did during a record: by its modes or oscillator, or else by its curve and the ground's PGV so far.
/// </summary>
internal sealed class FloorTruth
{
    public FloorTruth(Floor floor, Motion ground)
    {
        var model = FloorModel.Of(floor, []);
        var rate = ground.RateHz;
        var northOffset = new OffsetRemover(rate);
        var eastOffset = new OffsetRemover(rate);
        var response = new HorizontalResponse(model.Modes, rate);
        var northVelocity = GroundVelocity.Filter(rate);
        var eastVelocity = GroundVelocity.Filter(rate);
        var peaksGal = new double[ground.Length];
        var peakGal = 0.0;
        for (var i = 0; i < ground.Length; i++)
        {
            var north = northOffset.Step(ground.North[i]);
            var east = eastOffset.Step(ground.East[i]);
            var gal = model.IsGuessed
                ? model.Curve.FloorGal(double.Hypot(northVelocity.Step(north), eastVelocity.Step(east)))
                : model.Yielded(response.Step(north, east));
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
