using System.Text.Json;

namespace TResq.Server.Tests;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demo_stops_fragile_equipment_on_its_seismometers_while_the_sturdiest_still_runs()
    {
        var rows = (await CommandRun.Of("demo", "--once", "--scenario", "below", "--json")).JsonLines();

        Assert.Matches("onSite|floorMotion", rows[0].GetProperty("cause").GetString());
        var fragile = rows[0].GetProperty("seconds");
        var sturdiest = rows[^1].GetProperty("seconds");
        Assert.True(sturdiest.ValueKind == JsonValueKind.Null || sturdiest.GetDouble() > fragile.GetDouble());
    }

    [Fact]
    public async Task The_demo_listens_on_loopback_only()
    {
        var run = await CommandRun.Of("demo", "--urls", "http://*:5080");

        Assert.Equal(2, run.Status);
        Assert.Contains("loopback", run.Error);
    }
}
