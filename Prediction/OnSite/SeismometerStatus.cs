namespace TResq.Prediction.OnSite;

public sealed record SeismometerStatus(string Name, Health Health, double Gal)
{
    /// <summary>A stream's real-time intensity.</summary>
    public double? Intensity { get; init; }
}
