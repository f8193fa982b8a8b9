using TResq.Interlock;
using TResq.Plants;
using TResq.Protection.Status;

namespace TResq.Web.Shell;

/// <summary>
/// A piece of equipment's state as every page words it. <paramref name="Tone"/> is a CSS class, and a higher
/// <paramref name="Urgency"/> needs a person sooner.
/// </summary>
internal sealed record EquipmentLook(int Urgency, string Tone, Text Words)
{
    private static readonly EquipmentLook Running = new(0, "quiet", new("Running", "運転可"));
    private static readonly EquipmentLook Refuted = new(
        0,
        "quiet",
        new("Running: report refuted", "運転可（予測を否定）")
    );
    private static readonly EquipmentLook Waiting = new(1, "warning", new("○ Stop held back", "○ 停止を保留中"));
    private static readonly EquipmentLook Unheard = new(
        1,
        "quiet",
        new("○ Waiting for its output", "○ 出力の応答待ち")
    );
    private static readonly EquipmentLook Bypassed = new(2, "warning", new("⊘ Bypassed", "⊘ バイパス中"));
    private static readonly EquipmentLook InDoubt = new(3, "warning", new("▲ May not stop", "▲ 停止しないおそれ"));
    private static readonly EquipmentLook StuckFeedback = new(
        3,
        "warning",
        new("▲ Feedback says stopped", "▲ アンサーバックは停止側")
    );
    private static readonly EquipmentLook Refusing = new(
        4,
        "warning",
        new("▲ Output takes no stop", "▲ 出力に書込み不可")
    );
    private static readonly EquipmentLook Unreachable = new(4, "warning", new("▲ Output lost", "▲ 出力の応答なし"));
    private static readonly EquipmentLook Stopped = new(5, "alarm", new("■ Stopped", "■ 停止"));
    private static readonly EquipmentLook Unconfirmed = new(
        6,
        "alarm doubt",
        new("▲ Stop ordered, not confirmed", "▲ 停止指令中・未確認")
    );
    private static readonly EquipmentLook Lost = new(
        7,
        "alarm doubt",
        new("▲ Stop ordered, output lost", "▲ 停止指令中・出力の応答なし")
    );
    private static readonly EquipmentLook NotFollowed = new(
        8,
        "alarm doubt",
        new("▲ Stop ordered, may still be running", "▲ 停止指令中・運転中のおそれ")
    );

    public static EquipmentLook Of(EquipmentStatus equipment, bool isBypassed) =>
        equipment switch
        {
            { IsStopConfirmed: true } => Stopped,
            { State: EquipmentState.Stopped, Condition: OutputCondition.Lost } => Lost,
            { State: EquipmentState.Stopped, Condition: >= OutputCondition.NotFollowed } => NotFollowed,
            { State: EquipmentState.Stopped } => Unconfirmed,
            { Condition: OutputCondition.Lost } => Unreachable,
            { Condition: OutputCondition.Refused } => Refusing,
            _ when isBypassed => Bypassed,
            { Condition: OutputCondition.StuckFeedback } => StuckFeedback,
            { Condition: OutputCondition.Unheard } => Unheard,
            { Condition: OutputCondition.Sound } => Running,
            _ => InDoubt,
        };

    /// <summary>With a report held back from it. A fault of its outputs matters more, and stays in sight.</summary>
    public EquipmentLook HeldBack(bool isWaiting, bool isRefuted) =>
        this switch
        {
            _ when this != Running => this,
            _ when isWaiting => Waiting,
            _ => isRefuted ? Refuted : this,
        };
}
