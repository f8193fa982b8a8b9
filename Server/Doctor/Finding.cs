namespace TResq.Server.Doctor;

internal enum Outcome
{
    Ok,

    /// <summary>It could not be checked from here.</summary>
    Unknown,
    Failed,
}

internal sealed record Finding(string Kind, string Name, Outcome Outcome, string Detail)
{
    public static Finding Of(string kind, string name, string? failure, string well) => new(kind, name, failure is null ? Outcome.Ok : Outcome.Failed, failure ?? well);
}
