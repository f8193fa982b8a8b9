namespace TResq.Protection.Latching;

/// <summary>One prediction's verdict on each piece of equipment, by its index. The reasons are only worded after the stops are sent.</summary>
internal abstract class Demand(double pgv, Cause? heard, Cause? felt)
{
    public double Pgv => pgv;

    public Cause? Heard => heard;

    public Cause? Felt => felt;

    public abstract bool Calls(int equipment);

    public abstract StopReason Explain(int equipment);
}
