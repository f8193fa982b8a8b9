namespace TResq.Protection.Deciding;

internal static class CautionWords
{
    public static Text Of(double caution) => caution == 1 ? Text.Plain("") : new($" with a caution of {caution}", $"、安全係数 {caution}");
}
