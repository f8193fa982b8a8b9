namespace TResq.Server.Doctor;

internal enum FindingOutcome
{
    Ok,

    /// <summary>It could not be checked from here.</summary>
    Unknown,
    Failed,
}

internal sealed record Finding(string Kind, string Name, FindingOutcome Outcome, string Detail)
{
    public static Finding Of(string kind, string name, string? failure, string well) =>
        new(kind, name, failure is null ? FindingOutcome.Ok : FindingOutcome.Failed, failure ?? well);
}
