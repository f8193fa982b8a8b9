using TResq.Plants.Description;

namespace TResq.Web.Editing;

/// <summary>A draft at one moment: what it is, and the revision that it started from.</summary>
internal sealed record Edits(Plant Plant, Plant Base, int BasedOn)
{
    /// <summary>The text that it was loaded from, with its comments, until it is edited.</summary>
    public string? Text { get; init; }

    public string Reason { get; init; } = "";
}

/// <summary>
/// One person's edits that are not yet a revision. It may be incomplete or wrong: it is checked whole when it is
/// reviewed.
/// </summary>
internal sealed class Draft
{
    private readonly Lock _gate = new();
    private readonly IRunningPlant _live;
    private readonly DraftFile _file;
    private volatile Edits? _edits;

    public Draft(IRunningPlant live, DraftFile file)
    {
        _live = live;
        _file = file;
        WasLost = !file.TryRead(out var kept);

        // After a restore from a backup, the same number may name another revision. The draft then counts as overtaken.
        var (inForce, revision) = live.Whole;
        _edits =
            kept is null || (kept.BasedOn == revision && PlantPath.Same(kept.Base, inForce))
                ? kept
                : kept with
                {
                    BasedOn = Math.Min(kept.BasedOn, Math.Max(0, revision - 1)),
                };
    }

    /// <summary>The draft from before the restart could not be read.</summary>
    public bool WasLost { get; private set; }

    /// <summary>The disk refused it, so a restart would lose it.</summary>
    public bool IsUnkept { get; private set; }

    public bool HasChanges => _edits is not null;

    public Edits? Edits => _edits;

    /// <summary>With no edits, the plant in force.</summary>
    public Plant Plant => _edits?.Plant ?? _live.Whole.Plant;

    /// <summary>The revision that the edits started from; 0 on an empty server.</summary>
    public int BasedOn => _edits?.BasedOn ?? _live.Whole.Revision;

    public void Change(Func<Plant, Plant> change)
    {
        lock (_gate)
        {
            var (inForce, revision) = _live.Whole;
            var edits = _edits ?? new(inForce, inForce, revision);
            var plant = change(edits.Plant);
            Keep(PlantPath.Same(plant, edits.Base) ? null : new(plant, edits.Base, edits.BasedOn));
        }
    }

    /// <summary>
    /// Does nothing, and returns false, if another of the person's pages has changed the draft since it was
    /// <paramref name="seen"/>.
    /// </summary>
    public bool Replace(Edits? seen, Edits? next)
    {
        lock (_gate)
        {
            var unchanged = ReferenceEquals(_edits, seen);
            if (unchanged)
            {
                Keep(next);
            }

            return unchanged;
        }
    }

    private void Keep(Edits? edits)
    {
        _edits = edits;
        WasLost = false;
        IsUnkept = !_file.TryWrite(edits);
    }
}
