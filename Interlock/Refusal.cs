namespace TResq.Interlock;

/// <summary>Why a request about a bypass or a lockout was not carried out.</summary>
public enum Refusal
{
    /// <summary>The plant has nothing of that name.</summary>
    Unknown,

    /// <summary>It is not bypassed, or not locked out.</summary>
    NothingToEnd,

    /// <summary>The reason is missing or too long.</summary>
    NoReason,

    BadDuration,

    /// <summary>More damage was recorded after the person had looked.</summary>
    UnseenDamage,
}

/// <summary>The reasons that people give for a bypass or a release.</summary>
public static class Reasons
{
    public const int MostChars = 500;

    internal static bool IsFit(string reason) => !string.IsNullOrWhiteSpace(reason) && reason.Length <= MostChars;
}
