using TResq.Protection.Description;

namespace TResq.Web.Editing;

/// <summary>A draft at one moment: what it is, and the revision that it started from.</summary>
internal sealed record Edits(Plant Plant, Plant Base, int BasedOn)
{
    /// <summary>The text that it was loaded from, with its comments, until it is edited.</summary>
    public string? Text { get; init; }

    public string Reason { get; init; } = "";
}

/// <summary>One person's edits that are not yet a revision. It may be incomplete or wrong: it is checked whole when it is reviewed.</summary>
internal sealed class Draft(LivePlant live)
{
    private readonly Lock _gate = new();
    private volatile Edits? _edits;

    public bool HasChanges => _edits is not null;

    public Edits? Edits => _edits;

    /// <summary>With no edits, the plant in force.</summary>
    public Plant Plant => _edits?.Plant ?? live.Whole.Plant;

    /// <summary>The revision that the edits started from; 0 on an empty server.</summary>
    public int BasedOn => _edits?.BasedOn ?? live.Whole.Revision;

    public void Change(Func<Plant, Plant> change)
    {
        lock (_gate)
        {
            var (inForce, revision) = live.Whole;
            var edits = _edits ?? new(inForce, inForce, revision);
            var plant = change(edits.Plant);
            _edits = PlantPath.Same(plant, edits.Base) ? null : new(plant, edits.Base, edits.BasedOn);
        }
    }

    /// <summary>Does nothing, and returns false, if another of the person's pages has changed the draft since it was <paramref name="seen"/>.</summary>
    public bool Replace(Edits? seen, Edits? next)
    {
        lock (_gate)
        {
            var unchanged = ReferenceEquals(_edits, seen);
            _edits = unchanged ? next : _edits;
            return unchanged;
        }
    }

    public void Discard() => _edits = null;
}
