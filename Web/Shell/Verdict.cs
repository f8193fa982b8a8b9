using TResq.Protection;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Web.Shell;

/// <summary>The answer to "is the plant protected?", in a word and a reason. <paramref name="Tone"/> is a CSS class.</summary>
internal sealed record Verdict(string Tone, string Mark, Text Word, Text Why)
{
    public static Verdict Of(Snapshot now, bool isFresh)
    {
        var stopped = now.Equipment.Count(equipment => equipment.State == EquipmentState.Stopped);
        var deaf = now.Lines.All(line => line.Health != Health.Sound || now.IsBypassed(DeviceKind.Line, line.Name))
            && now.Seismometers.All(meter => meter.Health != Health.Sound || now.IsBypassed(DeviceKind.Seismometer, meter.Name))
            && now.RemoteStations.Count(station => station.Health == Health.Sound && !now.IsBypassed(DeviceKind.RemoteStation, station.Name)) < (now.Plant.Eew.ActOnOneStation ? 1 : 2);
        var starting = now.Lines.Select(line => line.Health).Concat(now.Modules.Select(module => module.Health)).Concat(now.Seismometers.Select(meter => meter.Health))
            .Concat(now.RemoteStations.Select(station => station.Health)).Contains(Health.Starting);
        var unprotected = new Text("Not protected", "保護されていません");
        var faults = now.Faults.Count > 1 ? new Text($" (and {now.Faults.Count - 1} more)", $"（ほか {now.Faults.Count - 1} 件）") : Text.Plain("");
        var (lines, meters, all) = (now.Lines.Count, now.Seismometers.Count + now.RemoteStations.Count, now.Equipment.Count);
        var lost = LostModules(now);
        var unheard = new Text("No EEW line and no seismometer works.", "正常な速報回線も地震計もありません。");
        var stops = now.Equipment.Any(equipment => equipment.CauseStands)
            ? new Text($"{stopped} of {all} pieces of equipment stopped, and the earthquake has not ended.", $"{all} 台中 {stopped} 台を停止しました。地震はまだ終わっていません。")
            : new($"{stopped} of {all} pieces of equipment {(stopped == 1 ? "waits" : "wait")} for a reset.", $"{all} 台中 {stopped} 台がリセット待ちです。");

        // A stop must not hide that the rest is no longer guarded.
        Text[] besides = deaf && !starting ? [unheard] : now.Faults.Count > 0 ? [new($"There {(now.Faults.Count == 1 ? "is" : "are")} {Counted(now.Faults.Count, "fault")}.", $"異常が {now.Faults.Count} 件あります。")] : [];
        return now switch
        {
            _ when !isFresh => new("alarm", "■", unprotected, LivePlant.Hung),
            { Equipment: [] } => new("alarm", "■", unprotected, new("No plant is set up yet.", "工場がまだ設定されていません。")),
            _ when stopped > 0 => new("alarm", "■", new("Stopped", "停止中"), Text.Join([stops, .. besides])),
            _ when deaf && !starting => new("alarm", "■", unprotected, unheard),
            _ when now.Equipment.Any(HasOutputs) && now.Equipment.Where(HasOutputs).All(equipment => equipment.Outputs.All(output => lost.Contains(output.Module))) =>
                new("alarm", "■", unprotected, new("No output module answers, so no stop can be sent.", "出力モジュールがすべて応答しないため、停止信号を送れません。")),
            { Faults: [var first, ..] } => new("warning", "▲", new("Degraded", "縮退運転"), new(first.Message.En + faults.En, first.Message.Ja + faults.Ja)),
            { Bypasses: [_, ..] } => new("warning", "▲", new("Degraded", "縮退運転"), new("Part of the protection is bypassed.", "保護の一部をバイパスしています。")),
            _ when starting => new("", "○", new("Starting", "起動中"), new("Some devices have not answered yet.", "応答を待っている機器があります。")),
            _ => new("", "●", new("Protected", "保護中"), new(
                $"{Counted(lines, "EEW line")} and {Counted(meters, "seismometer")} guard {Counted(all, "piece")} of equipment.",
                $"速報 {lines} 回線と地震計 {meters} 台で、装置 {all} 台を保護しています。")),
        };
    }

    public static HashSet<string> LostModules(Snapshot now) => [.. now.Modules.Where(module => module.Health == Health.Faulty).Select(module => module.Name)];

    private static bool HasOutputs(EquipmentStatus equipment) => equipment.Outputs.Count > 0;

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
