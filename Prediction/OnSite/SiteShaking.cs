using TResq.Interlock;
using TResq.Prediction.Predicting;

namespace TResq.Prediction.OnSite;

/// <summary>One spell of shaking that the seismometers have agreed on.</summary>
public sealed class SiteShaking : Cause
{
    public TimeSpan EndsAt { get; set; }

    public override bool Stands(Moment now) => now.Elapsed <= EndsAt;
}

/// <summary>What the seismometers together say.</summary>
/// <param name="Cause">The shaking that it belongs to.</param>
/// <param name="Levels">
/// Each voted <see cref="Level"/>'s highest since detection, but PGV as it is now. The next vote writes over them.
/// </param>
public readonly record struct SitePrediction(SiteShaking Cause, double[] Levels)
{
    public double Gal => Levels[Level.GroundGal];

    public double Pgv => Levels[Level.Pgv];
}
