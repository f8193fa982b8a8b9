using TResq.Protection.Deciding;
using TResq.Protection.Latching;

namespace TResq.Protection.OnSite;

/// <summary>One spell of shaking that the seismometers have agreed on.</summary>
internal sealed class SiteShaking : Cause
{
    public TimeSpan EndsAt { get; set; }

    public override Text Name => new("The seismometers have not been quiet for long enough.", "現地地震計の揺れがまだ収まっていません。");

    public override bool Stands(Moment now) => now.Elapsed <= EndsAt;
}

/// <summary>What the seismometers together predict.</summary>
/// <param name="Cause">The shaking that it belongs to.</param>
/// <param name="Gal">The voted three-component acceleration.</param>
/// <param name="Pgv">In cm/s.</param>
/// <param name="OrMore">The top contacts are voted, so the shaking may be of any size above this.</param>
internal sealed record SitePrediction(SiteShaking Cause, double Gal, double Pgv, bool OrMore);
