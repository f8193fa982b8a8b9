using System.Text.RegularExpressions;
using TResq.Plants;
using TResq.Plants.Reading;

namespace TResq.Web.Sheets;

/// <summary>
/// A table's column, known by its key or its Japanese heading, however they are cased, spaced or given units.
/// </summary>
public sealed partial record Column(string Key, string Japanese, bool Required = false)
{
    public string Heading(Language language) => language == Language.Ja ? Japanese : Key;

    public bool IsNamed(string heading) =>
        Plain(heading) is var plain
        && (
            plain == Plain(Key)
            || plain == Plain(Japanese)
            || Plain(Unit().Replace(SavedText.Narrow(heading), "")) is var bare && IsBare(bare, heading)
        );

    private static string Plain(string heading) =>
        string.Concat(SavedText.Narrow(heading).Where(char.IsLetterOrDigit)).ToUpperInvariant();

    // A unit may be added to a heading that has none. Another unit than the heading's own is another column.
    private bool IsBare(string bare, string heading) =>
        (bare == Plain(Key) || bare == Plain(Unit().Replace(SavedText.Narrow(Japanese), "")))
        && Plain(Japanese).EndsWith(Plain(Unit().Match(SavedText.Narrow(heading)).Value), StringComparison.Ordinal);

    [GeneratedRegex(@"[(\[][^)\]]*[)\]]")]
    private static partial Regex Unit();
}
