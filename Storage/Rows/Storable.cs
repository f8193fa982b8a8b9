using System.Text;

namespace TResq.Storage.Rows;

/// <summary>Values in a form that both databases take and give back unchanged.</summary>
public static class Storable
{
    /// <summary>
    /// PostgreSQL refuses NUL and half a surrogate pair, and one such entry would hold up all behind it.
    /// </summary>
    public static string Text(string text, int mostChars)
    {
        var cut = text.Length > mostChars ? text[..(mostChars - 1)] + "…" : text;
        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(cut)).Replace('\0', '\uFFFD');
    }

    /// <summary>PostgreSQL keeps microseconds.</summary>
    public static DateTimeOffset Time(DateTimeOffset time) =>
        new(time.UtcTicks - (time.UtcTicks % TimeSpan.TicksPerMicrosecond), TimeSpan.Zero);
}
