using System.Net;
using System.Net.Sockets;
using TResq.Plants.Description;
using TResq.Simulator.Distributors;

namespace TResq.Server.Tests.Hosting;

public sealed class LineHostsTests
{
    [Fact]
    public async Task A_second_DMDATA_line_starts_on_the_second_host_although_the_first_works()
    {
        await using var provider = await VirtualDmdata.StartAsync(TimeProvider.System, slots: 2);
        using var secondHost = new TcpListener(IPAddress.Loopback, 0);
        secondHost.Start();
        await using var works = new ServedPlant();
        var line = new EewLine
        {
            Name = "main",
            Protocol = LineProtocol.Dmdata,
            ApiKeyVariable = "KEY",
            Url = provider.Url,
            Hosts = [new Uri(provider.Url).Authority, $"{secondHost.LocalEndpoint}"],
        };
        works.Plant = works.Plant with { EewLines = [line, line with { Name = "backup" }] };

        await works.StartAsync(settings =>
            settings with
            {
                Environment = name => name == "KEY" ? provider.ApiKey : null,
            }
        );

        await Soon.True(() => secondHost.Pending() && works.Server.Live.Snapshot.Lines[0].LastHeard is not null);
    }
}
