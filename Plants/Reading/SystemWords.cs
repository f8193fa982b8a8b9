using System.Net.Sockets;
using System.Security.Authentication;

namespace TResq.Plants.Reading;

/// <summary>
/// Why a connection failed, as a clause in both languages. The system's own words are English, and differ between
/// systems.
/// </summary>
public static class SystemWords
{
    /// <summary>What is not known here keeps the words of its innermost cause.</summary>
    public static Text Of(Exception failure) =>
        Known(failure) ?? Text.Plain(failure.GetBaseException().Message.TrimEnd('.'));

    public static Text CannotListen(string address, Exception failure) =>
        new($"cannot listen on {address}: {Of(failure).En}", $"{address} で待ち受けできません: {Of(failure).Ja}");

    public static Text? Of(SocketError error) =>
        error switch
        {
            SocketError.ConnectionRefused => new("the connection was refused", "接続を拒否されました"),
            SocketError.TimedOut => new("the connection timed out", "応答がなく、タイムアウトしました"),
            SocketError.HostUnreachable or SocketError.HostDown => new(
                "the host is unreachable",
                "相手のホストに到達できません"
            ),
            SocketError.NetworkUnreachable or SocketError.NetworkDown => new(
                "the network is unreachable",
                "ネットワークに到達できません"
            ),
            SocketError.HostNotFound or SocketError.NoData => new(
                "the host name was not found",
                "ホスト名が見つかりません"
            ),
            SocketError.TryAgain or SocketError.NoRecovery => new(
                "the name server gave no answer",
                "DNS サーバから応答が得られません"
            ),
            SocketError.AddressAlreadyInUse => new(
                "the address is already in use",
                "アドレスとポートがすでに使われています"
            ),
            SocketError.AddressNotAvailable => new(
                "the address is not one of this machine's",
                "このサーバにない IP アドレスです"
            ),
            SocketError.AccessDenied => new("the system does not permit it", "OS に許可されていません"),
            SocketError.ConnectionReset
            or SocketError.ConnectionAborted
            or SocketError.NetworkReset
            or SocketError.Shutdown => new("the connection was reset", "接続がリセットされました"),
            _ => null,
        };

    private static Text? Known(Exception? failure) =>
        failure switch
        {
            null => null,
            BadInputException bad => bad.Reason,
            SocketException socket => Of(socket.SocketErrorCode),
            AuthenticationException tls => new(
                $"the TLS handshake failed: {tls.Message.TrimEnd('.')}",
                $"TLS 接続を確立できません。証明書とサーバの時刻を確認してください: {tls.Message.TrimEnd('.')}"
            ),
            EndOfStreamException => new("the other end closed the connection", "相手が接続を閉じました"),
            _ => Known(failure.InnerException),
        };
}
