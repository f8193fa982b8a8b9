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
        return now switch
        {
            _ when !isFresh => new("alarm", "■", unprotected, LivePlant.Hung),
            { Equipment: [] } => new("alarm", "■", unprotected, new("No plant is described yet.", "構成がまだありません。")),
            _ when stopped > 0 => new("alarm", "■", new("Stopped", "停止中"), new($"{stopped} of {now.Equipment.Count} pieces of equipment wait for a reset.", $"{now.Equipment.Count} 台中 {stopped} 台がリセット待ちです。")),
            _ when deaf && !starting => new("alarm", "■", unprotected, new("No EEW line and no seismometer works.", "正常な速報回線も地震計もありません。")),
            { Faults: [var first, ..] } => new("warning", "▲", new("Degraded", "縮退運転"), new(first.Message.En + faults.En, first.Message.Ja + faults.Ja)),
            { Bypasses: [_, ..] } => new("warning", "▲", new("Degraded", "縮退運転"), now.ProtectionLeft),
            _ when starting => new("", "○", new("Starting", "起動中"), new("Some devices have not answered yet.", "応答を待っている機器があります。")),
            _ => new("", "●", new("Protected", "保護中"), now.ProtectionLeft),
        };
    }
}
