using TResq.Seismology;

namespace TResq.BuildingModels.Safety;

/// <summary>How many pieces of a group were inspected after shaking of one class, by what was found.</summary>
public sealed record DamageTally(string Group, IntensityClass Class, long Undamaged, long Damaged);

/// <summary>All that is known of how each group stands shaking.</summary>
public sealed class Experience(IEnumerable<DamageTally> tallies)
{
    private readonly ILookup<string, DamageTally> _byGroup = tallies.ToLookup(tally => tally.Group);

    /// <summary>In the order first met.</summary>
    public IEnumerable<string> Groups => _byGroup.Select(group => group.Key);

    /// <summary>One tally for each group and class.</summary>
    public IEnumerable<DamageTally> Totals =>
        from tallies in _byGroup
        from tally in tallies
        group tally by (tally.Group, tally.Class) into same
        select new DamageTally(
            same.Key.Group,
            same.Key.Class,
            same.Sum(tally => tally.Undamaged),
            same.Sum(tally => tally.Damaged)
        );

    /// <summary>
    /// What stood stronger shaking would have stood this, and what broke in weaker shaking would have broken in this.
    /// </summary>
    public SafetyScore ScoreOf(string group, IntensityClass shaking) =>
        new(
            _byGroup[group].Where(tally => tally.Class >= shaking).Sum(tally => tally.Undamaged),
            _byGroup[group].Where(tally => tally.Class <= shaking).Sum(tally => tally.Damaged)
        );
}
