using TResq.Interlock;
using TResq.Seismology;

namespace TResq.Storage.Rows;

/// <summary>Stored by name.</summary>
public enum InspectionOutcome
{
    Undamaged,
    Damaged,

    /// <summary>The answer before it is taken back, and the piece is uninspected again.</summary>
    Withdrawn,
}

/// <summary>
/// What a person found of one piece after one earthquake. A correction is the next version: no row is ever changed.
/// </summary>
/// <param name="Earthquake">Its id.</param>
/// <param name="Equipment">Its name.</param>
/// <param name="Version">From 1, without gaps.</param>
/// <param name="Began">The earthquake's start, since its report may be deleted long before this.</param>
/// <param name="GroupName">The piece's group then.</param>
/// <param name="Intensity">What the piece went through. Where that is unknown, the answer counts in no score.</param>
/// <param name="Outcome">What was found.</param>
/// <param name="Note">May be empty.</param>
/// <param name="Person">Who answered.</param>
/// <param name="At">When.</param>
public sealed record Answer(
    string Earthquake,
    string Equipment,
    int Version,
    DateTimeOffset Began,
    string GroupName,
    IntensityClass? Intensity,
    InspectionOutcome Outcome,
    string Note,
    string Person,
    DateTimeOffset At
)
{
    public Damage AsDamage() => new(Equipment, Earthquake, Note, Person, At);
}
