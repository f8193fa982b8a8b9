using System.Diagnostics;
using TResq.Plants.Description;
using TResq.Plants.Modelling;

namespace TResq.Benchmarks;

/// <summary>How long every floor of ten storeys takes to derive.</summary>
internal static class BuildingSpeed
{
    public static void Run(string[] _)
    {
        foreach (var structure in Enum.GetValues<Structure>())
        {
            var building = new Building
            {
                Name = "b",
                Structure = structure,
                QuickStart = new() { Storeys = 10, HeightM = 40 },
            };
            var watch = Stopwatch.StartNew();
            var floors = Derivation.Run(
                building,
                [
                    .. Enumerable
                        .Range(0, 11)
                        .Select(level => ($"{level}", new FloorSource { Building = "b", Level = level })),
                ],
                Derivation.DefaultMotions,
                [],
                null,
                CancellationToken.None
            );
            Console.WriteLine(
                $"{structure}: 10 storeys, {Derivation.DefaultMotions} motions, "
                    + $"{floors[0].Scatter.Count} levels in {watch.Elapsed.TotalSeconds:F1} s"
            );
        }
    }
}
