using TResq.Protection.Description;

namespace TResq.Web.Editing;

/// <summary>One person's edits that are not yet a revision. It may be incomplete or wrong: it is checked whole when it is reviewed.</summary>
internal sealed class Draft(LivePlant live)
{
    private readonly Lock _gate = new();
    private volatile Edits? _edits;

    public bool HasChanges => _edits is not null;

    /// <summary>With no edits, the plant in force.</summary>
    public Plant Plant => _edits?.Plant ?? live.Whole.Plant;

    /// <summary>The revision that the edits started from; 0 on an empty server.</summary>
    public int BasedOn => _edits?.BasedOn ?? live.Whole.Revision;

    public void Change(Func<Plant, Plant> change)
    {
        lock (_gate)
        {
            var (plant, basedOn) = _edits is { } edits ? (edits.Plant, edits.BasedOn) : live.Whole;
            _edits = new(change(plant), basedOn);
        }
    }

    public void Discard() => _edits = null;

    private sealed record Edits(Plant Plant, int BasedOn);
}
