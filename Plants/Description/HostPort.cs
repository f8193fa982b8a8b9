using System.Globalization;
using System.Net;

namespace TResq.Plants.Description;

/// <summary>An address as the plant file writes it: "host:port", with an IPv6 host in brackets.</summary>
public readonly record struct HostPort(string Host, int Port)
{
    public static HostPort Parse(string text) =>
        TryParse(text, out var address) ? address : throw new FormatException($"\"{text}\" is not host:port.");

    public static bool TryParse(string text, out HostPort address)
    {
        var colon = text.LastIndexOf(':');
        var host = text[..Math.Max(colon, 0)];
        var numbered = int.TryParse(
            text.AsSpan(colon + 1),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var port
        );
        address = new(host.Trim('[', ']'), port);
        return numbered
            && port <= IPEndPoint.MaxPort
            && Uri.CheckHostName(host) switch
            {
                UriHostNameType.IPv6 => host.StartsWith('['),
                UriHostNameType.IPv4 => AllowList.IsPlainAddress(host),
                UriHostNameType.Dns => !host.All(c => char.IsAsciiDigit(c) || c == '.'),
                _ => false,
            };
    }

    public EndPoint ToEndPoint() =>
        IPAddress.TryParse(Host, out var ip) ? new IPEndPoint(ip, Port) : new DnsEndPoint(Host, Port);

    public override string ToString() =>
        Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
