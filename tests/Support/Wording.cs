namespace TResq.Tests;

internal static class Wording
{
    /// <summary>
    /// Every Japanese sentence here has hiragana; a place such as "3 行目" before English words has none.
    /// </summary>
    public static void AssertJapanese(string words) => Assert.Matches(@"\p{IsHiragana}", words);
}
