using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HttpOverrides;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using IPNetwork = System.Net.IPNetwork;

namespace TResq.Web.Access;

/// <summary>The reverse proxies that may say who is calling, and by which scheme and host name.</summary>
public static class Proxies
{
    /// <exception cref="BadInputException">An entry is no address or network.</exception>
    public static IReadOnlyList<IPNetwork> Parse(IEnumerable<string> entries) =>
        [
            .. entries.Select(entry =>
                AllowList.Network(entry)
                ?? throw new BadInputException(
                    $"--proxy {entry}: write an IP address, or a network such as 192.0.2.0/24."
                )
            ),
        ];

    public static void Use(WebApplication app, IReadOnlyList<IPNetwork> proxies)
    {
        // To the framework, an empty list means that everyone is believed.
        if (proxies.Count == 0)
        {
            return;
        }

        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders =
                ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
        };

        // It would also believe loopback unasked.
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in proxies)
        {
            options.KnownIPNetworks.Add(proxy);
        }

        app.UseForwardedHeaders(options);
    }
}
