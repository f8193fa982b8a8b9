using Microsoft.EntityFrameworkCore;
using TResq.Plants;
using TResq.Storage.Rows;

namespace TResq.Storage;

/// <summary>API tokens. Each is shown once, when it is made.</summary>
public sealed class TokenBook(Store store)
{
    public const int MostTokens = 200;

    public Task<ApiToken?> FindAsync(string secret, CancellationToken cancellation)
    {
        var hash = Secrets.Hash(secret);
        return store.RunAsync(
            (context, token) =>
                context
                    .ApiTokens.AsNoTracking()
                    .FirstOrDefaultAsync(known => known.Hash == hash && known.RevokedAt == null, token),
            cancellation
        );
    }

    public Task<List<ApiToken>> ListAsync() =>
        store.RunAsync(
            (context, token) =>
                context
                    .ApiTokens.AsNoTracking()
                    .Where(known => known.RevokedAt == null)
                    .OrderBy(known => known.Name)
                    .ToListAsync(token),
            default
        );

    /// <summary>Returns the secret.</summary>
    public async Task<string> AddAsync(string name, Role role, string person)
    {
        var secret = $"tresq_{Secrets.New()}";
        var known = await ListAsync();
        if (
            name.Trim() is not { Length: > 0 and <= AccountBook.MostNameChars } plain
            || plain.Any(char.IsControl)
            || known.Count >= MostTokens
            || known.Exists(token => token.Name == plain)
        )
        {
            throw new RefusedException(
                new(
                    $"A token needs a name of its own, of up to {AccountBook.MostNameChars} "
                        + $"characters; there may be {MostTokens}.",
                    $"トークンには重複しない名前（{AccountBook.MostNameChars} 文字以内）が必要です。"
                        + $"上限は {MostTokens} 件です。"
                )
            );
        }

        await store.RunAsync(
            (context, token) =>
                context
                    .Add(new ApiToken(Secrets.Hash(secret), plain, role, person, store.Time.GetUtcNow(), null))
                    .Context.SaveChangesAsync(token),
            default
        );
        return secret;
    }

    public Task RevokeAsync(string hash)
    {
        DateTimeOffset? now = store.Time.GetUtcNow();
        return store.RunAsync(
            (context, token) =>
                context
                    .ApiTokens.Where(known => known.Hash == hash)
                    .ExecuteUpdateAsync(row => row.SetProperty(known => known.RevokedAt, now), token),
            default
        );
    }
}
