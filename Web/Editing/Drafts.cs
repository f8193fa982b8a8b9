using System.Collections.Concurrent;
using TResq.Storage;

namespace TResq.Web.Editing;

/// <summary>One draft for each person, shared by all their pages.</summary>
internal sealed class Drafts(ServerParts parts)
{
    private readonly ConcurrentDictionary<string, Draft> _drafts = [];

    public Draft Of(string person) =>
        _drafts.GetValueOrDefault(person)
        ?? _drafts.GetOrAdd(person, _ =>
            new(parts.Live, new(Path.Combine(parts.Store.DataFolder, "drafts", $"{Secrets.Hash(person)[..32]}.json")))
        );
}
