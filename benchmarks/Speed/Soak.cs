using System.Diagnostics;

namespace TResq.Benchmarks.Speed;

/// <summary>Earthquakes, resets and faults without a pause, to see whether memory, sockets or threads grow.</summary>
internal static class Soak
{
    private const double MostGrowth = 1.15;

    /// <summary>
    /// True where the last third of the run used no more than the middle third. The first third is warm-up.
    /// </summary>
    public static bool Run(string tresq, int modules, double minutes, TextWriter output)
    {
        using var rack = new Rack(modules);
        using var server = new Subject(tresq, rack, contactPollMilliseconds: 20, streams: true);
        using var line = new Distributor(server.Line);
        using var ground = new Ground(server.Stream);
        var random = new Random(1);
        var clock = Stopwatch.StartNew();
        var samples = new List<double[]>();
        output.WriteLine("minute  stops      MB  sockets  threads");
        for (var (stops, shown) = (1, 0); clock.Elapsed.TotalMinutes < minutes; stops++)
        {
            var victim = random.Next(modules);
            rack.Set(victim, stops % 2 == 0 ? Health.Off : Health.Silent);
            line.Send("This is no telegram.");
            Thread.Sleep(random.Next(1000, 5000));
            line.Redial();
            rack.Time(line.Report);
            rack.Time(() =>
            {
                rack.Set(victim, Health.Sound);
                return Stopwatch.GetTimestamp();
            });
            line.Cancel();
            Subject.Until("The reset", () => server.Reset() && rack.AllOff);
            var usage = server.Usage();
            samples.Add([usage.Megabytes, usage.Sockets ?? 0, usage.Threads]);
            if (clock.Elapsed.TotalMinutes >= shown)
            {
                // csharpier-ignore
                output.WriteLine(
                    $"{shown++,6} {stops,6} {usage.Megabytes,7:F0} {usage.Sockets,8} {usage.Threads,8}"
                );
            }
        }

        var third = Math.Max(1, samples.Count / 3);
        var flat = true;
        foreach (var (column, name) in ((string[])["MB", "sockets", "threads"]).Index())
        {
            var middle = samples.SkipLast(third).TakeLast(third).Average(sample => sample[column]);
            var last = samples.TakeLast(third).Average(sample => sample[column]);
            output.WriteLine($"{name}: {middle:F1} in the middle third, {last:F1} in the last");
            flat &= last <= MostGrowth * middle;
        }

        output.WriteLine($"{samples.Count} stops, {(flat ? "flat" : "growing")}");
        return flat;
    }
}
