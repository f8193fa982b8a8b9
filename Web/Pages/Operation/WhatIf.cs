using TResq.Protection;
using TResq.Protection.Description;
using TResq.Protection.Predicting;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Web.Pages.Operation;

internal enum Fate
{
    KeepsRunning,
    StoppedAlready,
    Stops,
    MayNotStop,
    OutOfReach,
    Bypassed,
    Unheard,
}

/// <summary>What one EEW report would do to a piece of equipment, with the bypasses and faults that stand.</summary>
/// <param name="Equipment">Which piece.</param>
/// <param name="Gal">The prediction for its floor.</param>
/// <param name="Share">Of its limit, with its caution. A stop is called for from 1 on.</param>
/// <param name="Fate">What would become of it.</param>
internal sealed record WhatIf(Equipment Equipment, double Gal, double Share, Fate Fate)
{
    /// <summary>A stop is called for, and would not surely be made.</summary>
    public bool IsExposed => Fate > Fate.Stops;

    public Text Words => Fate switch
    {
        Fate.KeepsRunning => new("Would keep running", "運転を続ける"),
        Fate.StoppedAlready => new("Its stop is ordered already", "すでに停止指令中"),
        Fate.Stops => new("■ Would stop", "■ 停止する"),
        Fate.MayNotStop => new("▲ May not stop: an output is in doubt", "▲ 停止しないおそれ: 出力を確認できません"),
        Fate.OutOfReach => new("▲ Would not stop: no stop reaches it", "▲ 停止しない: 停止信号が届きません"),
        Fate.Bypassed => new("⊘ Would not stop: it is bypassed", "⊘ 停止しない: バイパス中"),
        _ => new("▲ Would not stop: no EEW line acts", "▲ 停止しない: 有効な速報回線がありません"),
    };

    public static bool AnyLineActs(Snapshot now) =>
        now.Lines.Any(line => line.Health == Health.Sound && !now.IsBypassed(DeviceKind.Line, line.Name));

    /// <summary>The exposed come first, then those nearest their limits. <paramref name="model"/> is of the snapshot's plant.</summary>
    public static List<WhatIf> Of(Snapshot now, PlantModel model, double pgv)
    {
        var gals = model.FloorGals(pgv);
        var bypassed = now.BypassedEquipment();
        var isHeard = AnyLineActs(now);
        WhatIf Row(EquipmentStatus equipment, int i)
        {
            var gal = gals[model.FloorOf[i]];
            var share = gal * model.CautionOf(i) / equipment.Settings.LimitGal;
            var fate = equipment switch
            {
                { State: EquipmentState.Stopped } when share < 1 || equipment.IsStopConfirmed => Fate.StoppedAlready,
                _ when share < 1 => Fate.KeepsRunning,
                _ when !isHeard => Fate.Unheard,
                _ when bypassed.Contains(equipment.Settings.Name) => Fate.Bypassed,
                { IsOutOfReach: true } => Fate.OutOfReach,
                { Condition: not OutputCondition.Sound } => Fate.MayNotStop,
                _ => Fate.Stops,
            };
            return new(equipment.Settings, gal, share, fate);
        }

        return [.. now.Equipment.Select(Row).OrderByDescending(row => (row.IsExposed, row.Share))];
    }
}
