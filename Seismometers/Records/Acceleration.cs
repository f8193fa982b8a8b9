using System.Text.RegularExpressions;
using TResq.Plants.Reading;

namespace TResq.Seismometers.Records;

/// <summary>Units of acceleration as people spell them.</summary>
internal static partial class Acceleration
{
    /// <summary>How many gal the unit is.</summary>
    public static double Gal(string unit) =>
        Find(unit)
        ?? throw new BadInputException(
            $"unknown units \"{Words.Short(unit)}\". Use gal, cm/s2, m/s2 or g.",
            $"単位「{Words.Short(unit)}」には対応していません。gal、cm/s2、m/s2、g のいずれかにしてください。"
        );

    /// <summary>Null for what is no unit at all; a unit of velocity or displacement is refused.</summary>
    public static double? Find(string unit) =>
        Squared().Replace(Plain(unit), "/s2") switch
        {
            "gal" or "ガル" or "cm/s2" or "gal(cm/s2)" => 1,
            "mm/s2" => 0.1,
            "m/s2" => 100,
            "g" => 980.665,
            _ when IsVelocity(unit) => throw new BadInputException(
                $"{unit} is a velocity, and acceleration is needed.",
                $"{unit} は速度の単位です。加速度の記録が必要です。"
            ),
            _ when IsDisplacement(unit) => throw new BadInputException(
                $"{unit} is a displacement, and acceleration is needed.",
                $"{unit} は変位の単位です。加速度の記録が必要です。"
            ),
            _ => null,
        };

    public static bool IsCounts(string unit) => Plain(unit) is "count" or "counts" or "カウント";

    /// <summary>Whether a table might give this as the unit of its samples.</summary>
    public static bool IsUnit(string text) =>
        IsCounts(text) || IsVelocity(text) || IsDisplacement(text) || Find(text) is not null;

    public static bool IsVelocity(string unit) => Plain(unit) is "m/s" or "cm/s" or "mm/s" or "kine" or "カイン";

    private static bool IsDisplacement(string unit) => Plain(unit) is "m" or "cm" or "mm";

    private static string Plain(string unit) =>
        unit.ToLowerInvariant()
            .Replace(" ", "", StringComparison.Ordinal)
            .Replace("sec", "s", StringComparison.Ordinal);

    [GeneratedRegex(@"/s(/s|\^2|\*\*2|²)")]
    private static partial Regex Squared();
}
