namespace TResq.Web.Shell;

/// <summary>A search and a page of a long list that is redrawn often, and so is kept short.</summary>
internal sealed class Paging
{
    public const int Rows = 50;

    public string Search
    {
        get;
        set
        {
            field = value ?? "";
            Page = 0;
        }
    } = "";

    public int Page { get; set; }

    public int Count { get; private set; }

    public List<T> Matching<T>(IEnumerable<T> all, Func<T, string> words) =>
        [.. all.Where(item => words(item).Contains(Search.Trim(), StringComparison.OrdinalIgnoreCase))];

    public IEnumerable<T> Shown<T>(List<T> matching)
    {
        Count = matching.Count;
        Page = Math.Clamp(Page, 0, Math.Max(0, (matching.Count - 1) / Rows));
        return matching.Skip(Page * Rows).Take(Rows);
    }
}
