namespace TResq.Protection;

internal enum Language
{
    En,
    Ja,
}

/// <summary>Words for a person, in both of the product's languages.</summary>
internal sealed record Text(string En, string Ja)
{
    /// <summary>Words that are not translated, such as a name or a device's own message.</summary>
    public static Text Plain(string words) => new(words, words);

    public static Text Join(IEnumerable<Text> sentences)
    {
        var all = sentences.ToList();
        return new(string.Join(' ', all.Select(s => s.En)), string.Concat(all.Select(s => s.Ja)));
    }

    public string In(Language language) => language == Language.Ja ? Ja : En;

    public override string ToString() => En;
}
