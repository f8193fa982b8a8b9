using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Predicting;
using TResq.Prediction.Rules;
using TResq.Protection.Journal;
using TResq.Protection.Pairing;

namespace TResq.Protection.Deciding;

/// <summary>What all parts of one decision share: the time, the plant in force and the way out.</summary>
internal sealed class Desk(IOutlet outlet, Plant plant, int revision, Moment now, NodeIdentity? identity, FittedRules? rules = null)
{
    public IOutlet Outlet => outlet;

    /// <summary>Null for a server that is alone.</summary>
    public NodeIdentity? Identity => identity;

    /// <summary>With what belongs to the other server of a pair.</summary>
    public Plant WholePlant { get; private set; } = plant;

    public PlantModel Model { get; private set; } = new(plant.For(identity?.Node), rules);

    public Plant Plant => Model.Plant;

    public int Revision { get; private set; } = revision;

    public Moment Now { get; set; } = now;

    /// <summary>A server that is alone needs only differ from its own earlier runs.</summary>
    public IdSource Ids { get; } = new(identity?.Run ?? (int)(now.Wall.ToUnixTimeMilliseconds() & int.MaxValue));

    public void Revise(Plant next, int number)
    {
        Model = new(next.For(identity?.Node), rules);
        WholePlant = next;
        Revision = number;
    }

    public void Record(EntryKind kind, string subject, Text message, object? details = null, string? person = null, byte[]? raw = null) =>
        outlet.Record(new(Now.Wall, kind, subject, message, Revision) { Details = details, Person = person, Raw = raw });
}
