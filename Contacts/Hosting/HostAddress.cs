using System.Net;
using System.Net.Sockets;
using TResq.Plants.Description;

namespace TResq.Contacts.Hosting;

/// <summary>
/// A module's address. A name is looked up in the background, and its last answer outlives a dead name server.
/// </summary>
internal sealed class HostAddress(HostPort address)
{
    private readonly IPEndPoint? _literal = address.ToEndPoint() as IPEndPoint;
    private Task<IPAddress[]>? _lookUp;
    private IPEndPoint? _known;

    public bool IsLookingUp => _lookUp is { IsCompleted: false };

    public IPEndPoint? EndPoint
    {
        get
        {
            // Few modules speak IPv6, so a name with both kinds of address is taken at its IPv4 one.
            if (_lookUp is { IsCompletedSuccessfully: true, Result: [var first, ..] found })
            {
                _known = new(
                    Array.Find(found, ip => ip.AddressFamily == AddressFamily.InterNetwork) ?? first,
                    address.Port
                );
            }

            return _literal ?? _known;
        }
    }

    public void Refresh()
    {
        if (_literal is null && !IsLookingUp)
        {
            _known = EndPoint;
            _lookUp = Task.Run(() => Dns.GetHostAddressesAsync(address.Host));
        }
    }
}
