using TResq.Plants.Description;

namespace TResq.EewClient.Lines.Dmdata;

/// <summary>Which of DMDATA's WebSocket hosts a line tries next.</summary>
/// <param name="settings">The line.</param>
/// <param name="firstHost">The index to start from, or null for a line with no other to keep apart from.</param>
internal sealed class DmdataHosts(EewLine settings, Func<int?> firstHost)
{
    private const string Tokyo = "ws-tokyo.api.dmdata.jp";
    private const string Osaka = "ws-osaka.api.dmdata.jp";

    private int? _first;
    private int _tries;

    /// <summary>Whether the line belongs on another host than it started on, as when a partner has appeared.</summary>
    public bool MustMove => firstHost() is var first && first != _first && HostAt(first, 0) != HostAt(_first, 0);

    public Uri Next(Uri ticket)
    {
        if (firstHost() is var first && first != _first)
        {
            _first = first;
            _tries = 0;
        }

        var host = HostAt(_first, _tries++);
        return host is null ? ticket
            : HostPort.TryParse(host, out var address)
                ? new UriBuilder(ticket) { Host = address.Host, Port = address.Port }.Uri
            : new UriBuilder(ticket) { Host = host }.Uri;
    }

    /// <summary>After a lasting connection a line tries its own host first, to keep apart from the others.</summary>
    public void Lasted() => _tries = _first is null ? _tries : 0;

    // Null stands for the host that the ticket names, which may be in either city. A line that is sent to another API
    // never falls back on the provider's hosts.
    private string? HostAt(int? first, int tries)
    {
        string?[] hosts =
            settings.Hosts is { Count: > 0 } given ? [.. given]
            : settings.Url is not null ? [null]
            : first is null ? [null, Tokyo, Osaka]
            : [Tokyo, Osaka, null];
        return hosts[((first ?? 0) + tries) % hosts.Length];
    }
}
