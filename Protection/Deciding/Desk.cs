using TResq.Protection.Description;
using TResq.Protection.Journal;
using TResq.Protection.Latching;
using TResq.Protection.Pairing;
using TResq.Protection.Predicting;
using TResq.Protection.Rules;

namespace TResq.Protection.Deciding;

/// <summary>What all parts of one decision share: the time, the plant in force and the way out.</summary>
internal sealed class Desk(IOutlet outlet, Plant plant, int revision, Moment now, Seat? seat, FittedRules? rules = null)
{
    // A server that is alone needs only differ from its own earlier runs.
    private readonly int _run = seat?.Run ?? (int)(now.Wall.ToUnixTimeMilliseconds() & int.MaxValue);
    private uint _ids;

    public IOutlet Outlet => outlet;

    /// <summary>Null for a server that is alone.</summary>
    public Seat? Seat => seat;

    /// <summary>With what belongs to the other server of a pair.</summary>
    public Plant WholePlant { get; private set; } = plant;

    public PlantModel Model { get; private set; } = new(plant.For(seat?.Node), rules);

    public Plant Plant => Model.Plant;

    public int Revision { get; private set; } = revision;

    public Moment Now { get; set; } = now;

    /// <summary>Something has changed that must survive a crash.</summary>
    public bool MustRemember { get; set; }

    /// <summary>Something has changed that the partner must learn.</summary>
    public bool MustShare { get; set; }

    /// <summary>Unique among all runs of all servers.</summary>
    public long NewId() => StopIds.Of(_run, ++_ids);

    public void Revise(Plant next, int number) => (WholePlant, Model, Revision, MustRemember) = (next, new(next.For(seat?.Node), rules), number, true);

    public void Record(EntryKind kind, string subject, Text message, object? details = null, string? person = null, byte[]? raw = null) =>
        outlet.Record(new(Now.Wall, kind, subject, message, Revision) { Details = details, Person = person, Raw = raw });
}
