using System.Collections.Concurrent;

namespace TResq.Web.Editing;

/// <summary>One draft for each person, shared by all their pages. Drafts last until the server ends.</summary>
internal sealed class Drafts(ServerParts parts)
{
    private readonly ConcurrentDictionary<string, Draft> _drafts = [];

    public Draft Of(string person) => _drafts.GetOrAdd(person, _ => new(parts.Live));
}
