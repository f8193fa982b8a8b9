using TResq.Plants;
using TResq.Protection.Journal;
using TResq.Protection.Status;

namespace TResq.Protection.Supervising;

/// <summary>
/// One mail a day, so that administrators know that silence means all is well, and not that mail is broken.
/// </summary>
internal sealed class DailyNotice(IClock clock, IPlantInForce inForce, NoticeQueue notices, Func<Snapshot> snapshot)
{
    private const int MostFaults = 20;

    private DateTime? _day;

    public void Tick()
    {
        if (inForce.Plant.Mail?.DailyAtHour is not { } hour)
        {
            _day = null;
            return;
        }

        var day = clock.Now.Wall.ToOffset(Jst.Offset).AddHours(-hour).Date;
        if (day > _day)
        {
            var verdict = ProtectionVerdict.Of(snapshot());
            notices.Add(Topic.Daily, verdict.Level == Cover.Protected ? "OK" : "NG", Describe(verdict), "daily");
        }

        _day = day > _day || _day is null || day < _day.Value.AddDays(-1) ? day : _day;
    }

    private Text Describe(ProtectionVerdict verdict)
    {
        if (verdict.Level == Cover.Protected)
        {
            return new("All is well.", "異常はありません。");
        }

        var now = snapshot();
        var faults = now.Faults.Count;
        var bypasses = now.Bypasses.Count;
        var waiting = now.Equipment.Count(equipment => equipment.State == EquipmentState.Stopped);
        return Text.Join([
            new($"{verdict.Word.En}.", $"{verdict.Word.Ja}。"),
            new(
                $"{faults} faults stand, {waiting} pieces of equipment are stopped, "
                    + $"and {bypasses} devices are bypassed.",
                $"異常 {faults} 件、停止中の装置 {waiting} 台、バイパス {bypasses} 件です。"
            ),
            .. FaultRanking.WorstFirst(now.Faults, now.Plant).Take(MostFaults).Select(fault => fault.Message),
        ]);
    }
}
