using Microsoft.AspNetCore.Identity;

namespace TResq.Storage.Rows;

public sealed class Account : IdentityUser
{
    public Role Role { get; set; }
}

/// <summary>
/// A program's way in. Only its secret's hash is kept. A revoked one stays, so that no backup can bring it back.
/// </summary>
public sealed record ApiToken(
    string Hash,
    string Name,
    Role Role,
    string CreatedBy,
    DateTimeOffset CreatedAt,
    DateTimeOffset? RevokedAt
);

/// <summary>A one-time link that makes an administrator. Only its secret's hash is kept.</summary>
/// <param name="Hash">Of the secret.</param>
/// <param name="Expires">When it stops working.</param>
/// <param name="Recovers">It works though there is an administrator already.</param>
public sealed record SetupLink(string Hash, DateTimeOffset Expires, bool Recovers);
