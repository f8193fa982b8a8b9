namespace TResq.Protection.Latching;

/// <summary>One prediction's verdict on each piece of equipment, by its index. The reasons are only worded after the stops are sent.</summary>
internal abstract class Demand(Cause? heard, Cause? felt)
{
    public Cause? Heard => heard;

    public Cause? Felt => felt;

    /// <summary>The <see cref="Latches.Round"/> in which it was last held against all equipment.</summary>
    public int WeighedInRound { get; set; }

    /// <summary>The ground's PGV that it predicts, in cm/s; 0 where it predicts none.</summary>
    public virtual double Pgv => 0;

    /// <summary>What it predicts, by the floor's index.</summary>
    public virtual double FloorGal(int floor) => 0;

    public abstract bool Calls(int equipment);

    public abstract StopReason Explain(int equipment);
}
