using System.Collections.Concurrent;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.Cookies;
using TResq.Storage;
using TResq.Storage.Accounts;

namespace TResq.Web.Access;

/// <summary>What a signed-in person's account is now. While the database is away the last that was known counts, so that an operator can still reset.</summary>
internal sealed class Standings(ServerParts parts)
{
    private const string StampClaim = "stamp";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<string, (Role Role, string? Stamp)?> _lastKnown = [];

    public static ClaimsPrincipal Principal(string name, Role role, string stamp) =>
        new(new ClaimsIdentity([new(ClaimTypes.Name, name), new(ClaimTypes.Role, $"{role}"), new(StampClaim, stamp)], CookieAuthenticationDefaults.AuthenticationScheme));

    /// <summary>The role at the last look, or else at sign-in. Null is signed out.</summary>
    public Role? LastKnown(ClaimsPrincipal person) => person.Identity?.Name switch
    {
        null => null,
        var name when !parts.IsDemo && _lastKnown.TryGetValue(name, out var known) => known?.Stamp == person.FindFirstValue(StampClaim) ? known?.Role : null,
        _ => Enum.Parse<Role>(person.FindFirstValue(ClaimTypes.Role)!),
    };

    public async Task<Role?> LookUpAsync(ClaimsPrincipal person)
    {
        if (!parts.IsDemo && person.Identity?.Name is { } name)
        {
            using var patience = new CancellationTokenSource(Patience);
            try
            {
                _lastKnown[name] = await parts.Store.Accounts.FindAsync(name, patience.Token) is { } account ? (account.Role, account.SecurityStamp) : null;
            }
            catch (Exception error) when (error is StoreException or OperationCanceledException)
            {
                // The database's trouble is a fault of its own.
            }
        }

        return LastKnown(person);
    }
}
