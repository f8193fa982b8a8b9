using System.Security.Cryptography;
using System.Text;

namespace TResq.Storage;

/// <summary>Secrets that TResq makes itself. They are random and long, so a quick hash keeps them.</summary>
public static class Secrets
{
    public static string New() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    public static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
