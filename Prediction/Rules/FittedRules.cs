using System.Text.Json;

namespace TResq.Prediction.Rules;

/// <summary>The adaptive method's two learned rules.</summary>
public sealed record FittedRules(LearnedRule Streams, LearnedRule Contacts)
{
    /// <summary>What the benchmarks' <c>fit</c> command wrote to rules.json.</summary>
    public static FittedRules Shipped { get; } =
        Read(typeof(FittedRules).Assembly.GetManifestResourceStream("rules.json")!);

    public static FittedRules Read(Stream json)
    {
        using (json)
        {
            return JsonSerializer.Deserialize<FittedRules>(json, JsonSerializerOptions.Web)!;
        }
    }

    public string ToJson() =>
        JsonSerializer.Serialize(this, JsonSerializerOptions.Web).Replace("],", "],\n", StringComparison.Ordinal)
        + "\n";
}
