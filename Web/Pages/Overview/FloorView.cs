using TResq.Protection;
using TResq.Protection.Status;
using TResq.Protection.Supervising;
using TResq.Web.Shell;

namespace TResq.Web.Pages.Overview;

/// <summary>One piece of equipment, ready to draw. <paramref name="Bar"/> is the prediction's share of its limit as CSS, and null with no prediction.</summary>
internal sealed record Tile(string Name, string Link, string Class, Text State, Text Reading, Text? Reason, string? Bar);

/// <summary>A floor on the overview, worked out once for all open pages.</summary>
internal sealed record FloorView(string Name, Text Summary, IReadOnlyList<Tile> Tiles, int Hidden)
{
    /// <summary>Few enough that every floor is in sight, and as many as are shown when asked.</summary>
    public const int FewTiles = 36, MostTiles = 480;

    private const int LeastOnFloor = 3;

    private static readonly Look
        Running = new(0, "tile", new("Running", "運転可")),
        Bypassed = new(1, "tile warning", new("⊘ Bypassed", "⊘ バイパス中")),
        Unreachable = new(2, "tile warning", new("▲ Output lost", "▲ 出力の応答なし")),
        Stopped = new(3, "tile alarm", new("■ Stopped", "■ 停止")),
        Unconfirmed = new(4, "tile alarm", new("■ Stop ordered, output lost", "■ 停止指令中・出力の応答なし"));

    public static List<FloorView> Of(Snapshot now, int tiles = FewTiles)
    {
        var (byFloor, lost) = (now.Equipment.ToLookup(equipment => equipment.Settings.Floor), Verdict.LostModules(now));
        var bypassed = now.Bypasses.Where(bypass => bypass.Kind == DeviceKind.Equipment).Select(bypass => bypass.Device).ToHashSet();
        var most = now.Equipment.Count <= tiles ? tiles : Math.Max(LeastOnFloor, tiles / byFloor.Count);
        Look LookOf(EquipmentStatus equipment) => (equipment.State, lost.Count > 0 && equipment.Outputs.Any(output => lost.Contains(output.Module))) switch
        {
            (EquipmentState.Stopped, var isLost) => isLost ? Unconfirmed : Stopped,
            (_, true) => Unreachable,
            _ => bypassed.Contains(equipment.Settings.Name) ? Bypassed : Running,
        };
        return [.. now.Plant.Floors.Zip(now.FloorGals).Where(floor => byFloor.Contains(floor.First.Name)).Select(floor => Of(floor.First.Name, Math.Round(floor.Second), [.. byFloor[floor.First.Name]], LookOf, most))];
    }

    private static FloorView Of(string name, double gal, List<EquipmentStatus> all, Func<EquipmentStatus, Look> lookOf, int most)
    {
        // Where not all fit, those show that need a person, and then those that would stop next.
        var shown = all.Count <= most ? all : all.OrderByDescending(equipment => (lookOf(equipment).Urgency, -equipment.Settings.LimitGal)).Take(most);
        var stopped = all.Count(equipment => equipment.State == EquipmentState.Stopped);
        var count = stopped > 0 ? new Text($"{stopped} of {all.Count} stopped", $"{all.Count} 台中 {stopped} 台が停止") : new($"{all.Count} running", $"{all.Count} 台が運転可");
        return new(
            name,
            gal > 0 ? new($"{count.En}, {gal} gal predicted", $"{count.Ja}、予測 {gal} gal") : count,
            [.. shown.Select(equipment => TileOf(equipment, gal, lookOf(equipment)))],
            Math.Max(0, all.Count - most));
    }

    private static Tile TileOf(EquipmentStatus equipment, double gal, Look look)
    {
        var (name, limit) = (equipment.Settings.Name, equipment.Settings.LimitGal);
        var reading = gal > 0 ? Text.Plain($"{gal} / {limit} gal") : new($"limit {limit} gal", $"限界 {limit} gal");
        return new(name, $"journal?subject={Uri.EscapeDataString(name)}", look.Class, look.State, reading, equipment.Reason?.Message, gal > 0 ? $"--share:{(int)Math.Min(100, 100 * gal / limit)}%" : null);
    }

    private sealed record Look(int Urgency, string Class, Text State);
}
