using System.Text.Json.Serialization;

namespace TResq.Plants.Description;

internal enum MailSecurity
{
    [JsonStringEnumMemberName("starttls")]
    StartTls,
    Tls,
    None,
}

internal sealed record MailSettings
{
    public required string Server { get; init; }

    public MailSecurity Security { get; init; }

    public string? User { get; init; }

    /// <summary>The environment variable that holds the password.</summary>
    public string? PasswordVariable { get; init; }

    /// <summary>A PEM file with the certificate authority of a plant's own mail server.</summary>
    public string? CaFile { get; init; }

    public required string From { get; init; }

    [Between(1, 100)]
    public required IReadOnlyList<string> To { get; init; }

    /// <summary>The hour, in JST, of a daily mail that says whether all is well.</summary>
    [Between(0, 23)]
    public int? DailyAtHour { get; init; }

    public Language Language { get; init; }
}
