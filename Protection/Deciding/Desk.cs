using TResq.Protection.Journal;
using TResq.Protection.Predicting;

namespace TResq.Protection.Deciding;

/// <summary>What all parts of one decision share: the time, the plant in force and the way out.</summary>
internal sealed class Desk(IOutlet outlet, PlantModel model, int revision, Moment now)
{
    public IOutlet Outlet => outlet;

    /// <summary>This server's name in a pair.</summary>
    public string? Node { get; init; }

    public PlantModel Model { get; set; } = model;

    public Description.Plant Plant => Model.Plant;

    public int Revision { get; set; } = revision;

    public Moment Now { get; set; } = now;

    /// <summary>Something has changed that must survive a crash.</summary>
    public bool MustRemember { get; set; }

    public void Record(EntryKind kind, string subject, Text message, object? details = null, string? person = null, byte[]? raw = null) =>
        outlet.Record(new(Now.Wall, kind, subject, message, Revision) { Details = details, Person = person, Raw = raw });
}
