using System.Text.RegularExpressions;
using TResq.Seismology;

namespace TResq.BuildingModels.Safety;

/// <summary>Intensity classes as people write them: 5-, 5弱, 震度五弱, 5 lower, lower 5.</summary>
public static partial class WrittenClass
{
    private const int MostChars = 40;
    private const string KanjiDigits = "〇一二三四五六七";
    private const string Lower = "(?<lower>-?(?:弱|lower|low|weak|minus|jaku|l))";
    private const string Upper = "(?<upper>-?(?:強|upper|strong|plus|kyou|kyo|kyō|u))";

    /// <summary>
    /// Null for what is no class: a bare 5 or 6, which could be either half, or a measured intensity such as 4.7.
    /// </summary>
    /// <param name="text">With half-width digits, letters and signs.</param>
    public static IntensityClass? Read(string text)
    {
        if (
            text.Length > MostChars
            || Form().Match(string.Concat(text.Where(c => !char.IsWhiteSpace(c) && c is not ('(' or ')' or '_'))))
                is not { Success: true } form
        )
        {
            return null;
        }

        var digit = form.Groups["digit"].Value[0];
        // csharpier-ignore
        return (
            char.IsAsciiDigit(digit) ? digit - '0' : KanjiDigits.IndexOf(digit, StringComparison.Ordinal),
            form.Groups["lower"].Success,
            form.Groups["upper"].Success
        ) switch
        {
            ( <= 4 and var whole, false, false) => (IntensityClass)whole,
            (5, true, false) => IntensityClass.FiveLower,
            (5, false, true) => IntensityClass.FiveUpper,
            (6, true, false) => IntensityClass.SixLower,
            (6, false, true) => IntensityClass.SixUpper,
            (7, false, false) => IntensityClass.Seven,
            _ => null,
        };
    }

    // A Japanese keyboard gives a long-vowel mark for the minus key, and a word processor a dash.
    [GeneratedRegex(
        $@"^(?:jma)?(?:震度|shindo|intensity)?(?:(?:{Lower}|{Upper})-?)?(?<digit>[0-7{KanjiDigits}])(?:[.,]0+|{Lower}|{Upper}|(?<lower>[-‐‑–—―ーｰ])|(?<upper>\+))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Form();
}
