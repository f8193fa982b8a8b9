using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Storage.Files;

namespace TResq.Notifications.Mail;

/// <summary>
/// One connection to the mail server. Fails only with <see cref="MailFailure"/> or by being cancelled.
/// </summary>
public sealed class SmtpSession(MailSettings settings, TimeProvider time) : SmtpClient
{
    public static readonly TimeSpan StepLimit = TimeSpan.FromSeconds(30);

    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    private readonly Dictionary<string, SmtpResponse> _refused = [];

    public Task OpenAsync(Func<string, string?> environment, CancellationToken cancellation) =>
        StepAsync(
            async token =>
            {
                var password = settings.User is null ? null : Password(environment);
                if (settings.CaFile is { } caFile)
                {
                    var authorities = ReadAuthorities(caFile);
                    ServerCertificateValidationCallback = (_, certificate, chain, errors) =>
                        IsSignedBy(authorities, certificate, chain, errors);
                }

                // A closed plant network cannot reach a list of revoked certificates.
                CheckCertificateRevocation = false;
                var server = HostPort.Parse(settings.Server);
                var security = settings.Security switch
                {
                    MailSecurity.None => SecureSocketOptions.None,
                    MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
                    _ => SecureSocketOptions.StartTls,
                };
                await ConnectAsync(server.Host, server.Port, security, token);
                if (settings.User is { } user)
                {
                    await AuthenticateAsync(user, password!, token);
                }
            },
            cancellation
        );

    /// <summary>Sends to the recipients who do not have the letter yet, and returns those who still do not.</summary>
    internal async Task<List<Refusal>> PostAsync(Letter letter, string siteName, CancellationToken cancellation)
    {
        var owed = settings
            .To.Except(letter.Reached)
            .ToDictionary(to => to, to => MailboxAddress.TryParse(to, out var mailbox) ? mailbox : null);
        var mailboxes = owed.Values.OfType<MailboxAddress>().ToList();
        _refused.Clear();
        if (mailboxes.Count > 0)
        {
            await StepAsync(
                token => TransmitAsync(letter.ToMessage(settings, siteName), mailboxes, token),
                cancellation
            );
        }

        var unreadable = new SmtpResponse(SmtpStatusCode.MailboxNameNotAllowed, "This is not a mail address.");
        return
        [
            .. from to in owed
            let answer = to.Value is null ? unreadable : _refused.GetValueOrDefault(to.Value.Address)
            where answer is not null
            select new Refusal(to.Key, (int)answer.StatusCode, answer.Response),
        ];
    }

    /// <summary>Says goodbye. Whatever happens now, the letters have been taken.</summary>
    public async Task CloseAsync(CancellationToken cancellation) =>
        await StepAsync(token => DisconnectAsync(quit: true, token), cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    // MailKit would give up on everyone at the first refusal.
    protected override void OnRecipientNotAccepted(
        MimeMessage message,
        MailboxAddress mailbox,
        SmtpResponse response
    ) => _refused[mailbox.Address] = response;

    protected override void OnNoRecipientsAccepted(MimeMessage message) =>
        throw new SmtpCommandException(
            SmtpErrorCode.MessageNotAccepted,
            SmtpStatusCode.TransactionFailed,
            "No recipient was accepted."
        );

    private async Task TransmitAsync(
        MimeMessage message,
        List<MailboxAddress> mailboxes,
        CancellationToken cancellation
    )
    {
        try
        {
            await SendAsync(message, message.From.Mailboxes.First(), mailboxes, cancellation);
        }
        catch (SmtpCommandException error) when (error.ErrorCode == SmtpErrorCode.MessageNotAccepted)
        {
            // This letter's own trouble, which must not hold up the next.
            mailboxes.ForEach(mailbox => _refused.TryAdd(mailbox.Address, new(error.StatusCode, error.Message)));
        }
        finally
        {
            message.Dispose();
        }
    }

    private async Task StepAsync(Func<CancellationToken, Task> step, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(StepLimit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        try
        {
            await step(either.Token);
        }
        catch (Exception error) when (error is not MailFailure)
        {
            cancellation.ThrowIfCancellationRequested();
            var why = Explain(error, deadline.IsCancellationRequested);
            throw new MailFailure(
                new($"The mail server {settings.Server} {why.En}.", $"メールサーバー {settings.Server} {why.Ja}。"),
                $"({error.Message.Trim()})"
            );
        }
    }

    private Text Explain(Exception error, bool late) =>
        error switch
        {
            _ when late => new(
                $"did not answer within {StepLimit.TotalSeconds} s",
                $"が {StepLimit.TotalSeconds} 秒以内に応答しません"
            ),
            SocketException => new("cannot be reached", "に接続できません"),
            SslHandshakeException => new(
                "failed the TLS handshake: check mail.security, the name in its certificate, and mail.caFile",
                "との TLS 接続に失敗しました。mail.security、証明書の名前、mail.caFile を確認してください"
            ),
            NotSupportedException when settings.Security == MailSecurity.StartTls && !IsSecure => new(
                "does not offer STARTTLS, and nothing is sent unencrypted",
                "が STARTTLS に対応していません。暗号化せずに送ることはしません"
            ),
            NotSupportedException => new("offers no sign-in that TResq can use", "に使用できる認証方式がありません"),
            AuthenticationException => new(
                $"refused the sign-in of {settings.User}",
                $"が {settings.User} の認証を拒否しました"
            ),
            ServiceNotAuthenticatedException => new(
                "wants a sign-in: set mail.user and mail.passwordVariable",
                "には認証が必要です。mail.user と mail.passwordVariable を設定してください"
            ),
            SmtpCommandException refusal => new(
                $"refused mail from {settings.From} with status {(int)refusal.StatusCode}",
                $"が {settings.From} からのメールを拒否しました（{(int)refusal.StatusCode}）"
            ),
            _ => new("broke off, or does not speak SMTP", "との通信が切れたか、応答が SMTP ではありません"),
        };

    private string Password(Func<string, string?> environment) =>
        settings.PasswordVariable is { } name && environment(name) is { Length: > 0 } password
            ? password
            : throw new MailFailure(
                new(
                    $"The environment variable {settings.PasswordVariable} holds no mail password.",
                    $"環境変数 {settings.PasswordVariable} にメールのパスワードがありません。"
                )
            );

    private static X509Certificate2Collection ReadAuthorities(string path)
    {
        try
        {
            X509Certificate2Collection authorities = [];
            authorities.ImportFromPemFile(path);
            return authorities.Count > 0
                ? authorities
                : throw new CryptographicException("It holds no PEM certificate.");
        }
        catch (Exception error)
            when (error is CryptographicException or ArgumentException || DurableFile.IsFailure(error))
        {
            throw new MailFailure(
                new($"mail.caFile {path} cannot be read.", $"mail.caFile の {path} を読めません。"),
                $"({error.Message})"
            );
        }
    }

    // The file replaces the system's authorities. The name must still match.
    private static bool IsSignedBy(
        X509Certificate2Collection authorities,
        X509Certificate? certificate,
        X509Chain? offered,
        SslPolicyErrors errors
    )
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.ApplicationPolicy.Add(new(ServerAuthentication));
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(offered?.ChainPolicy.ExtraStore ?? []);
        return (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) == SslPolicyErrors.None
            && certificate is X509Certificate2 leaf
            && chain.Build(leaf);
    }
}
