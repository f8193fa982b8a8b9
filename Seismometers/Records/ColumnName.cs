using System.Text.RegularExpressions;

namespace TResq.Seismometers.Records;

/// <summary>
/// What a column's heading says, in English or Japanese: <c>NS (gal)</c>, <c>acc_z[m/s2]</c>, <c>南北成分</c>,
/// <c>時間(秒)</c>.
/// </summary>
internal sealed partial record ColumnName(string Name, string? Unit)
{
    private string Bare => Filler().Replace(Name.ToLowerInvariant(), "");

    /// <summary>North 0, east 1, up 2.</summary>
    public int? Direction =>
        Bare switch
        {
            "ns" or "n" or "north" or "northsouth" or "y" or "ay" or "南北" => 0,
            "ew" or "e" or "east" or "eastwest" or "x" or "ax" or "東西" => 1,
            "ud" or "u" or "up" or "updown" or "vertical" or "z" or "az" or "上下" or "鉛直" => 2,
            _ => null,
        };

    public bool IsTime =>
        Bare
            is "t"
                or "time"
                or "sec"
                or "seconds"
                or "elapsed"
                or "elapsedtime"
                or "timestamp"
                or "datetime"
                or "時間"
                or "時刻"
                or "経過時間"
                or "秒"
                or "日時";

    public static ColumnName Parse(string heading) =>
        heading.Length <= 100 && WithUnit().Match(heading) is { Success: true } match
            ? new(match.Groups["name"].Value.Trim(), match.Groups["unit"].Value.Trim())
            : new(heading, null);

    [GeneratedRegex(
        @"^(?<name>[^(\[]*)[(\[](?<unit>.+)[)\]]$|^(?<name>.+?)[_ ](?<unit>gal|m?g|m?s|sec|counts?|[cm]?m/s.*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"acc(el(eration)?)?|加速度|成分|方向|軸|[-_ .#]")]
    private static partial Regex Filler();
}
