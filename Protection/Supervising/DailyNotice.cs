using TResq.Protection.Deciding;
using TResq.Protection.Latching;

namespace TResq.Protection.Supervising;

/// <summary>One mail a day, so that administrators know that silence means all is well, and not that mail is broken.</summary>
internal sealed class DailyNotice(Desk desk, FaultBoard faults, Bulletin bulletin, Latches latches)
{
    private DateTime? _day;

    public void Tick()
    {
        if (desk.Plant.Mail?.DailyAtHour is not { } hour)
        {
            _day = null;
            return;
        }

        var day = desk.Now.Wall.ToOffset(Jst.Offset).AddHours(-hour).Date;
        if (day > _day)
        {
            var (standing, waiting) = (faults.Status(), latches.All.Count(latch => latch.State != LatchState.Running));
            var (name, message) = standing.Length + waiting == 0
                ? ("OK", new Text("All is well.", "異常はありません。"))
                : ("NG", Text.Join([new($"{standing.Length} faults stand, and {waiting} pieces of equipment are stopped.", $"異常 {standing.Length} 件、停止中の装置 {waiting} 台です。"), .. standing.Take(20).Select(fault => fault.Message)]));
            bulletin.Add(Topic.Daily, name, message, "daily");
        }

        _day = day > _day || _day is null || day < _day.Value.AddDays(-1) ? day : _day;
    }
}
