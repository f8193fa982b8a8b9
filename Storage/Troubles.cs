using TResq.Plants;

namespace TResq.Storage;

/// <summary>Joins the things that can be wrong with one part into one report, made only when it changes.</summary>
public sealed class Troubles(Action<Text?> tell)
{
    private readonly Lock _lock = new();
    private readonly SortedDictionary<string, Text> _standing = new(StringComparer.Ordinal);

    /// <summary>
    /// Does one piece of a background job. If it throws, that is a lasting trouble and the job goes on.
    /// </summary>
    public void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Set("unforeseen", Unforeseen.Lasting(error));
        }
    }

    public void Set(string source, Text? trouble)
    {
        lock (_lock)
        {
            if (_standing.GetValueOrDefault(source) == trouble)
            {
                return;
            }

            if (trouble is null)
            {
                _standing.Remove(source);
            }
            else
            {
                _standing[source] = trouble;
            }

            // Inside the lock, so that reports from two threads cannot pass each other.
            tell(_standing.Count == 0 ? null : Text.Join(_standing.Values));
        }
    }
}
