using TResq.Protection.Journal;
using TResq.Protection.Latching;
using TResq.Protection.OnSite;

namespace TResq.Protection.Deciding;

/// <summary>The details of an <see cref="EntryKind.Earthquake"/> entry. This is a stored format: add keys, rename none.</summary>
internal sealed record EpisodeMark(string Id, DateTimeOffset Began, bool Ended);

/// <summary>Tells when an earthquake begins and ends for the site: from the first thing felt, stopped or forecast until all of that is over.</summary>
internal sealed class Episodes(Desk desk, SiteWatch site, Latches latches, Fusion fusion)
{
    // A forecast of class 2 is worth a record even if nothing is felt.
    private const double LeastIntensity = 1.5;

    private EpisodeMark? _current;

    public void Tick()
    {
        var going = site.IsShaking || latches.AnyEarthquakeStands || fusion.Intensity() >= LeastIntensity;
        if (going && _current is null)
        {
            _current = new($"{desk.Now.Wall.ToOffset(Jst.Offset):yyyyMMdd-HHmmss}", desk.Now.Wall, Ended: false);
            desk.Record(EntryKind.Earthquake, _current.Id, new("An earthquake has begun.", "地震が始まりました。"), _current);
        }
        else if (!going && _current is not null)
        {
            desk.Record(EntryKind.Earthquake, _current.Id, new("The earthquake has ended.", "地震が終わりました。"), _current with { Ended = true });
            _current = null;
        }
    }
}
