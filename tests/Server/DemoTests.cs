using System.Text.Json;

namespace TResq.Server.Tests;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demo_stops_fragile_equipment_before_the_s_wave_and_lets_the_sturdiest_run()
    {
        var rows = (await CommandRun.Of("demo", "--once", "--json")).JsonLines();

        Assert.Equal("stepper-1", rows[0].GetProperty("equipment").GetString());
        Assert.True(rows[0].GetProperty("seconds").GetDouble() < rows[0].GetProperty("sWaveSeconds").GetDouble());
        Assert.Equal(JsonValueKind.Null, rows[^1].GetProperty("seconds").ValueKind);
    }

    [Fact]
    public async Task The_demo_listens_on_loopback_only()
    {
        var run = await CommandRun.Of("demo", "--urls", "http://*:5080");

        Assert.Equal(2, run.Status);
        Assert.Contains("loopback", run.Error);
    }
}
