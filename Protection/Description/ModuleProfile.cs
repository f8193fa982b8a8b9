namespace TResq.Protection.Description;

/// <summary>Where one model of module keeps its channels.</summary>
internal sealed record ModuleProfile
{
    public static IReadOnlyList<ModuleProfile> BuiltIn { get; } = [new() { Name = "generic", Inputs = 2000, Outputs = 1968 }];

    public required string Name { get; init; }

    [Between(0, 2000)]
    public int Inputs { get; init; }

    [Between(0, 1968)]
    public int Outputs { get; init; }
}
