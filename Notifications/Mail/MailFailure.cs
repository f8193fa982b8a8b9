using TResq.Plants;

namespace TResq.Notifications.Mail;

/// <summary>The mail server cannot be used at all.</summary>
/// <param name="reason">Stays the same while the cause does, so that a lasting failure is reported once.</param>
/// <param name="detail">The server's or the library's own words.</param>
public sealed class MailFailure(Text reason, string detail = "") : Exception($"{reason.En} {detail}".TrimEnd())
{
    public Text Reason => reason;
}

/// <summary>The server's no to one recipient of one letter.</summary>
public sealed record Refusal(string Recipient, int Status, string Reply)
{
    public bool IsFinal => Status >= 500;
}
