using System.Net;
using System.Net.Sockets;

namespace TResq.Plants.Description;

/// <summary>
/// The senders that a listener accepts: addresses and networks, or loopback alone where none is given.
/// </summary>
public sealed class AllowList(IReadOnlyList<string>? entries)
{
    private readonly IPNetwork[]? _networks = entries
        ?.Select(entry => Network(entry) ?? throw new FormatException($"\"{entry}\" is no address or network."))
        .ToArray();

    public static IPNetwork? Network(string entry)
    {
        if (!IsPlainAddress(entry.Split('/')[0]))
        {
            return null;
        }

        if (IPAddress.TryParse(entry, out var single))
        {
            return new IPNetwork(single, single.GetAddressBytes().Length * 8);
        }

        return IPNetwork.TryParse(entry, out var network) ? network : null;
    }

    /// <summary>Refuses the short and octal forms, in which "10.1" is 10.0.0.1 and "010.0.0.1" is 8.0.0.1.</summary>
    public static bool IsPlainAddress(string text) =>
        IPAddress.TryParse(text, out var address)
        && (address.AddressFamily == AddressFamily.InterNetworkV6 || address.ToString() == text);

    public bool Allows(IPAddress sender)
    {
        var address = sender.IsIPv4MappedToIPv6 ? sender.MapToIPv4() : sender;
        return _networks?.Any(network => network.Contains(address)) ?? IPAddress.IsLoopback(address);
    }
}
