using System.Text;
using TResq.EewClient.Telegrams;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Protection.Inputs;
using TResq.Simulator.Distributors;
using static TResq.EewClient.Tests.Lines.LineBench;

namespace TResq.EewClient.Tests.Lines;

public sealed class VirtualDistributorTests : IAsyncDisposable
{
    private static readonly DateTimeOffset Issued = Offshore.Origin.AddSeconds(12);

    private readonly LineBench _bench = new();

    [Theory]
    [InlineData(1, false, false, false)]
    [InlineData(42, true, false, true)]
    [InlineData(117, false, true, false)]
    public void A_virtual_quake_reads_the_same_as_code_and_as_XML(int serial, bool drill, bool oneStation, bool final)
    {
        var quake = Offshore with { Drill = drill, OneStation = oneStation };

        Assert.All([Read(quake.Code(serial, Issued, final)), Read(quake.Xml(serial, Issued, final))], report =>
        {
            Assert.Equal(
                (quake.Id, serial, drill, final, Issued),
                (report.EventId, report.Serial, report.Drill, report.Final, report.Issued)
            );
            Assert.Equal(oneStation ? ReportKind.OneStation : ReportKind.Source, report.Kind);
            Assert.Equal(
                (quake.Origin, quake.Epicentre, 24, 7.6),
                (report.Origin, report.Epicentre, report.DepthKm, report.Magnitude)
            );
        });
        Assert.All([Read(quake.CancelCode(serial, Issued)), Read(quake.CancelXml(serial, Issued))], report =>
            Assert.Equal((quake.Id, ReportKind.Cancel, drill), (report.EventId, report.Kind, report.Drill))
        );
    }

    [Fact]
    public async Task A_dialling_distributor_is_heard_again_after_a_cut()
    {
        await _bench.Apply(Listening);
        await using var jma = VirtualJmaDistributor.Dial(_bench.Lines.ListeningOn("main")!, _bench.Clock);

        await SurvivesACut(
            () => jma.IsConnected,
            serial => jma.Send(Offshore.Xml(serial, Issued)),
            jma.Cut,
            jma.Restore,
            waitSeconds: null
        );
    }

    [Fact]
    public async Task A_listening_distributor_is_heard_again_after_a_cut()
    {
        await using var jma = VirtualJmaDistributor.Listen(_bench.Clock);
        await _bench.Apply(Listening with { Listen = null, Connect = $"{jma.Address}" });

        await SurvivesACut(
            () => jma.IsConnected,
            serial => jma.Send(Offshore.Code(serial, Issued)),
            jma.Cut,
            jma.Restore,
            waitSeconds: 1
        );
    }

    [Fact]
    public async Task Dmdata_is_heard_again_after_a_cut_that_left_a_dead_socket_in_the_only_slot()
    {
        await using var dmdata = await VirtualDmdata.StartAsync(_bench.Clock);
        _bench.Key = dmdata.ApiKey;
        await _bench.Apply(
            new EewLine
            {
                Name = "backup",
                Protocol = LineProtocol.Dmdata,
                Url = dmdata.Url,
                ApiKeyVariable = "KEY",
            }
        );

        await SurvivesACut(
            () => dmdata.IsConnected,
            serial => dmdata.Send(Offshore.Xml(serial, Issued)),
            dmdata.Cut,
            Restore,
            waitSeconds: 1
        );

        Assert.Equal(2, Assert.Single(dmdata.Account.Open).Id);

        void Restore()
        {
            Assert.Equal(1, Assert.Single(dmdata.Account.Open).Id);
            dmdata.Restore();
        }
    }

    [Fact]
    public async Task A_second_line_on_an_account_with_one_slot_waits_and_leaves_the_first_alone()
    {
        await using var dmdata = await VirtualDmdata.StartAsync(_bench.Clock);
        _bench.Key = dmdata.ApiKey;
        var first = new EewLine
        {
            Name = "first",
            Protocol = LineProtocol.Dmdata,
            Url = dmdata.Url,
            ApiKeyVariable = "KEY",
        };
        await _bench.Apply(first);
        await _bench.Nth<LineAlive>();

        await _bench.Apply(first, first with { Name = "second" });
        await _bench.Clock.PassAsync(1);
        await _bench.Nth<LineDown>(2);

        Assert.True(dmdata.Send(Offshore.Xml(1, Issued)));
        Assert.Equal("first", (await _bench.Nth<ReportHeard>()).Line);
    }

    [Fact]
    public async Task Wolfx_is_heard_again_after_a_cut()
    {
        await using var wolfx = await VirtualWolfx.StartAsync(_bench.Clock);
        await _bench.Apply(
            new EewLine
            {
                Name = "free",
                Protocol = LineProtocol.Wolfx,
                Url = wolfx.Url,
            }
        );

        await SurvivesACut(
            () => wolfx.IsConnected,
            serial => wolfx.Send(Offshore.Code(serial, Issued)),
            wolfx.Cut,
            wolfx.Restore,
            waitSeconds: 1
        );
    }

    public ValueTask DisposeAsync() => _bench.DisposeAsync();

    private static EewReport Read(string telegram) => Telegram.Read(Encoding.UTF8.GetBytes(telegram));

    private async Task SurvivesACut(
        Func<bool> isConnected,
        Func<int, bool> send,
        Action cut,
        Action restore,
        int? waitSeconds
    )
    {
        await Soon.True(isConnected);
        Assert.True(send(1));
        await _bench.Nth<ReportHeard>();

        cut();
        await _bench.Nth<LineDown>();
        Assert.False(send(2));
        var alive = _bench.All<LineAlive>().Length;
        restore();
        await (waitSeconds is { } seconds ? _bench.Clock.PassAsync(seconds) : Task.CompletedTask);
        await _bench.Nth<LineAlive>(alive + 1);
        await Soon.True(isConnected);

        Assert.True(send(3));
        Assert.Equal(3, (await _bench.Nth<ReportHeard>(2)).Report.Serial);
    }
}
