using TResq.Protection.Status;

namespace TResq.Server.Tests.Hosting;

public sealed class RefusingModuleTests : IAsyncDisposable
{
    private readonly ServedPlant _works = new();

    private Snapshot Now => _works.Server.Live.Snapshot;

    public ValueTask DisposeAsync() => _works.DisposeAsync();

    [Fact]
    public async Task A_refused_coil_is_out_of_reach_while_its_neighbour_stops()
    {
        _works.Plant = _works.Plant with
        {
            Equipment = [ServedPlant.Tool("stepper", 50, 0), ServedPlant.Tool("etcher", 50, 1)],
        };
        _works.Relays.RefuseCoil(0);
        await _works.StartAsync();
        await _works.ShakeAsync();

        await Soon.True(() => _works.Relays.Coil(1) && Now.Faults.Any(fault => fault.Aspect == "writes"));
        Assert.Contains("Stops cannot reach stepper.", Now.ProtectionLeft.En, StringComparison.Ordinal);

        _works.Relays.RefuseCoil(0, refuses: false);
        await Soon.True(() => _works.Relays.Coil(0) && Now.Faults.Count == 0);
    }

    [Fact]
    public async Task A_stop_lands_on_a_module_that_refuses_every_read()
    {
        _works.Relays.RefuseReads(ofInputs: true, ofCoils: true);
        await _works.StartAsync();
        await _works.ShakeAsync();
        await Soon.True(() => _works.Relays.Coil(0));

        _works.Relays.SetCoil(0, false);
        await Soon.True(() => _works.Relays.Coil(0));
    }
}
