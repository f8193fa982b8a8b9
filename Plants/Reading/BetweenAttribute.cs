namespace TResq.Plants.Reading;

/// <summary>The range, ends included, of a number in the plant file, or of a list's length.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class BetweenAttribute(double least, double most) : Attribute
{
    public double Least => least;

    public double Most => most;
}
