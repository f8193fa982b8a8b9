namespace TResq.Plants.Description;

/// <summary>A switch or router, supervised by connecting to a TCP port of its own. Nothing is sent.</summary>
internal sealed record NetworkCheck
{
    public required string Name { get; init; }

    public required string Address { get; init; }
}
