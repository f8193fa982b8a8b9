using System.Net;
using System.Net.Sockets;
using TResq.Protection.Reading;

namespace TResq.Server.Hosting;

/// <summary>Tries <c>--urls</c> first, so that a server which cannot start has touched no module and stored no plant.</summary>
internal static class UrlCheck
{
    /// <exception cref="BadInputException">An address is malformed, or cannot be listened on.</exception>
    public static void Require(string urls)
    {
        foreach (var url in urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).DefaultIfEmpty(""))
        {
            // The web server would take any other host name, even a mistyped "localhost", to mean every interface.
            var plain = url.Replace("//*", "//0.0.0.0", StringComparison.Ordinal).Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
            if (!Uri.TryCreate(plain, UriKind.Absolute, out var uri) || uri is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
                || !IPAddress.TryParse(uri.Host == "localhost" ? "127.0.0.1" : uri.Host, out var address))
            {
                throw new BadInputException($"--urls {url}: write http://ADDRESS:PORT or https://ADDRESS:PORT, with an IP address or localhost.");
            }

            if (uri.Scheme == "https" && !new ConfigurationBuilder().AddEnvironmentVariables().Build().GetSection("Kestrel:Certificates:Default").Exists()
                && !new ConfigurationBuilder().AddEnvironmentVariables("ASPNETCORE_").Build().GetSection("Kestrel:Certificates:Default").Exists())
            {
                throw new BadInputException($"--urls {url}: HTTPS needs a certificate. Set Kestrel__Certificates__Default__Path, with __KeyPath or __Password.");
            }

            try
            {
                using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
                probe.Bind(new IPEndPoint(address, uri.Port));
            }
            catch (SocketException error)
            {
                throw new BadInputException($"--urls {url}: {error.Message}. Choose another address or port.", error);
            }
        }
    }
}
