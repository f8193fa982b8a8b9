using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Web.Access;

namespace TResq.Server.Tests.Hosting;

public sealed class ConsoleHostTests : IAsyncDisposable
{
    private readonly ServedPlant _works = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private string? ConsoleFault =>
        _works.Server.Live.Snapshot.Faults.FirstOrDefault(fault => fault.Device == "console")?.Message.En;

    public ValueTask DisposeAsync() => _works.DisposeAsync();

    [Fact]
    public async Task With_its_port_taken_a_server_protects_and_says_so_and_serves_once_the_port_is_free()
    {
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        await _works.StartAsync(settings => settings with { Urls = $"http://{squatter.LocalEndpoint}" });
        await _works.ShakeAsync();
        await Soon.True(() => _works.Relays.Coil(0) && ConsoleFault is not null);
        Assert.Contains($"{squatter.LocalEndpoint}", ConsoleFault);

        squatter.Stop();

        await Soon.True(() => ConsoleFault is null);
        Assert.Equal(["stepper"], await _works.StoppedAsync());
    }

    [Fact]
    public async Task With_no_certificate_named_a_server_protects_and_says_so()
    {
        await _works.StartAsync(settings => settings with { Urls = "https://127.0.0.1:0" });
        await _works.ShakeAsync();

        await Soon.True(() =>
            _works.Relays.Coil(0) && ConsoleFault?.Contains("needs a certificate", StringComparison.Ordinal) == true
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData("not a certificate")]
    public async Task With_its_certificate_missing_or_spoilt_a_server_protects_and_serves_once_it_is_there(
        string? spoilt
    )
    {
        var path = spoilt is null ? _works.Folder.File("console.pfx") : _works.Folder.Write("console.pfx", spoilt);
        var plant = _works.Folder.Write("plant.json", PlantFile.Write(_works.Plant));
        using var server = new TresqProcess("--data", _works.Folder.File("data"), "--plant", plant)
        {
            AlsoOn = "https://127.0.0.1:0",
        };
        server.Variables["Kestrel__Certificates__Default__Path"] = path;
        var serving = server.StartAsync();
        await Soon.True(() =>
            server.Output.Any(line =>
                line.Contains("console: The pages and the API cannot be served", StringComparison.Ordinal)
            )
        );
        await Soon.True(() => _works.Line.IsConnected);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        await File.WriteAllBytesAsync(path + ".new", certificate.Export(X509ContentType.Pfx), Cancellation);
        File.Move(path + ".new", path, overwrite: true);

        await serving;
        await Soon.True(async () => !(await server.NamesAsync("faults", "device")).Contains("console"));
    }

    [Fact]
    public async Task A_server_with_no_plant_has_nothing_to_protect_and_refuses_a_port_that_is_taken()
    {
        var error = await Assert.ThrowsAsync<BadInputException>(() =>
            _works.StartAsync(settings => settings with { FirstPlant = null, Urls = $"http://{_works.Relays.Address}" })
        );

        Assert.Contains("another address or port", error.Message);
    }

    [Theory]
    [InlineData("127.0.0.1", true)]
    [InlineData("127.0.0.2 127.0.0.0/30", true)]
    [InlineData("127.0.0.2", false)]
    [InlineData("", false)]
    public async Task Forwarded_headers_count_from_a_named_proxy_and_from_no_one_else(string proxies, bool count)
    {
        await _works.StartAsync(settings =>
            settings with
            {
                Proxies = Proxies.Parse(proxies.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
            }
        );
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
        http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        http.DefaultRequestHeaders.Add("X-Forwarded-Host", "localhost:8443");

        using var reply = await http.GetAsync(_works.Server.Url, Cancellation);

        Assert.StartsWith(
            $"{(count ? "https://localhost:8443" : _works.Server.Url)}/sign-in",
            $"{reply.Headers.Location}"
        );
    }

    [Fact]
    public async Task A_proxy_that_is_no_address_is_refused()
    {
        var run = await CommandRun.Of(
            "serve",
            "--data",
            _works.Folder.File("data"),
            "--urls",
            "http://127.0.0.1:0",
            "--proxy",
            "nginx"
        );

        Assert.Equal(2, run.Status);
        Assert.Contains("--proxy nginx", run.Error);
    }

    [Fact]
    public async Task A_log_that_cannot_be_written_is_a_fault_and_is_written_again_when_it_can()
    {
        var isClosed = true;
        await _works.StartAsync(settings =>
            settings with
            {
                Show = _ => ObjectDisposedException.ThrowIf(isClosed, Console.Out),
            }
        );
        await Soon.True(() => _works.Server.Live.Snapshot.Faults.Any(fault => fault.Device == "log"));

        isClosed = false;
        await _works.ShakeAsync();

        await Soon.True(() => !_works.Server.Live.Snapshot.Faults.Any(fault => fault.Device == "log"));
    }
}
