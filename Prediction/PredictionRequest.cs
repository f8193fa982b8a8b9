using TResq.Interlock;

namespace TResq.Prediction;

/// <summary>What one prediction asks to stop. Equipment goes by its place in the plant.</summary>
/// <param name="heard">The earthquake whose report it rests on.</param>
/// <param name="felt">The shaking on site that it rests on.</param>
public abstract class PredictionRequest(Cause? heard, Cause? felt)
    : StopRequest([.. new[] { heard, felt }.OfType<Cause>()])
{
    /// <summary>The ground's PGV that it predicts, in cm/s; 0 where it predicts none.</summary>
    public virtual double Pgv => 0;

    /// <summary>What it predicts, by the floor's index.</summary>
    public virtual double FloorGal(int floor) => 0;
}
