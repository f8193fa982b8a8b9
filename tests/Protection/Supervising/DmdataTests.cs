using TResq.Plants.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Pairing;

namespace TResq.Protection.Tests.Supervising;

public sealed class DmdataTests
{
    private static readonly EewLine Line = new()
    {
        Name = "main",
        Protocol = LineProtocol.Dmdata,
        ApiKeyVariable = "KEY",
        SilenceSeconds = 86_400,
    };

    [Theory]
    [InlineData("eew.forecast", true)]
    [InlineData("eew.warning", false)]
    public void The_hourly_test_is_missed_only_on_a_line_that_should_carry_it(string classification, bool faulty)
    {
        var rig = new Rig(With(Line with { Classifications = [classification] }));
        rig.Apply(new LineAlive("main", null));
        rig.Wait(76 * 60);

        Assert.Equal(faulty, rig.Faulty.Contains("main"));
    }

    [Fact]
    public void The_servers_of_a_pair_start_a_shared_line_on_different_hosts()
    {
        Assert.Null(HostChoice.FirstHost(With(Line), Line, null, []));
        Assert.Equal(0, HostChoice.FirstHost(With(Line), Line, "east", ["west"]));
        Assert.Equal(1, HostChoice.FirstHost(With(Line), Line, "west", ["east"]));
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData("b", "a")]
    public void Two_lines_start_on_different_hosts_unless_their_lists_already_differ(string? first, string? second)
    {
        var main = Line with { Node = first };
        var backup = Line with { Name = "backup", Node = second };
        Assert.Equal(0, HostChoice.FirstHost(With(main, backup), main, first, []));
        Assert.Equal(1, HostChoice.FirstHost(With(main, backup), backup, second, []));

        backup = backup with { Hosts = ["127.0.0.2", "127.0.0.1"] };
        Assert.Null(HostChoice.FirstHost(With(main, backup), backup, second, []));
    }

    private static Plant With(params EewLine[] lines) => Rig.Works with { EewLines = lines };
}
