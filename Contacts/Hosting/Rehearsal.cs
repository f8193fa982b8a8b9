using TResq.Contacts.Driving;
using TResq.Protection.Description;
using TResq.Protection.Outputs;

namespace TResq.Contacts.Hosting;

/// <summary>Runs the path of a stop once with no socket, so that a real earthquake does not wait for the compiler.</summary>
internal static class Rehearsal
{
    public static void Run()
    {
        var module = new IoModule { Name = "", Profile = "", Address = "127.0.0.1:0" };
        var plan = new ModulePlan(module, new() { Name = "" }, 0, new HashSet<int> { 0, 1, 3 }, TimeSpan.FromSeconds(1));
        var orders = new ModuleOrders("", 1, plan.Coils.Select(coil => new CoilOrder(coil, true, OrderKind.Hold)).ToList());
        using var link = new ModuleLink(plan, _ => { }, () => TimeSpan.Zero);
        link.Order(orders, TimeSpan.Zero);

        var driver = new ModuleDriver(plan, _ => { });
        driver.Order(orders, TimeSpan.Zero);
        driver.Tend(TimeSpan.Zero);
        driver.Connected();
        driver.NextRequest(TimeSpan.Zero);
        driver.StopWaits(TimeSpan.Zero);
    }
}
