using System.Diagnostics;
using TResq.Interlock;
using TResq.Plants.Description;

namespace TResq.Contacts.Tests;

public sealed class PymodbusTests
{
    [Theory]
    [InlineData("tcp")]
    [InlineData("rtu")]
    public async Task Pymodbus_is_read_stopped_released_and_understood_when_it_refuses(string framer)
    {
        var script = Path.Combine(Needs.Checkout, "tests", "Contacts", "pymodbus_module.py");
        using var python = Process.Start(
            new ProcessStartInfo(Needs.PythonWith("pymodbus"), [script, framer])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;
        try
        {
            var port = await python.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken);
            var module = Plants.Module(address: $"127.0.0.1:{port}") with
            {
                Framing = framer == "rtu" ? Framing.RtuOverTcp : Framing.Tcp,
            };
            using var live = new LiveBank(Plants.With([module], [.. Enumerable.Range(0, 12)], inputs: 10));
            int[] run = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

            live.Bank.Order(Plants.Orders("m", 1, OrderKind.Hold, true, [.. run, 11]));
            await Soon.True(() => live.Scan()?.OrdersTaken == 1 && Set(live.Scan()!.Coils).SequenceEqual([.. run, 11]));
            Assert.Equal([1, 9], Set(live.Scan()!.Inputs));

            live.Bank.Order(Plants.Orders("m", 2, OrderKind.Release, false, run));
            await Soon.True(() => Set(live.Scan()!.Coils) is [11]);

            live.Bank.Apply(Plants.With([module], [16]));
            await Soon.True(() =>
                live.Failure() == "function 1 at address 0 was refused: exception 2, no such address"
            );
        }
        finally
        {
            python.Kill();
        }
    }

    private static int[] Set(IEnumerable<bool> bits) =>
        [.. bits.Index().Where(bit => bit.Item).Select(bit => bit.Index)];
}
