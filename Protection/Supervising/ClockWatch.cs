using TResq.Interlock;
using TResq.Plants;
using TResq.Prediction.Eew;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;

namespace TResq.Protection.Supervising;

/// <summary>
/// Tells a replayed report from a live one on a server whose clock may be wrong, and says when it is.
/// </summary>
internal sealed class ClockWatch(IClock clock, IPlantInForce inForce, FaultBoard faults)
{
    private const double SkewSeconds = 10;
    private const double FreshSeconds = 60;
    private const double DistributorClockLifeSeconds = 86_400;
    private const double StaleFaultSeconds = 600;

    // Long enough to last until the next hourly test, which renews or clears it.
    private const double SkewFaultSeconds = 4500;

    private static readonly FaultKey StepKey = new(DeviceKind.Server, "clock", "step");

    private readonly Dictionary<string, (DateTimeOffset Time, TimeSpan At)> _distributors = [];
    private readonly ClockSteps _steps = new(clock.Now);

    /// <summary>Compares the wall clock with the steady one.</summary>
    public void Tick()
    {
        if (_steps.Note(clock.Now) is not { } seconds)
        {
            return;
        }

        if (!_steps.IsInDoubt)
        {
            faults.Clear(StepKey);
            return;
        }

        var message = new Text(
            $"The server's clock has stepped by {seconds:+0;-0} s. "
                + "Reports are acted on by the time before the step as well. Check NTP.",
            $"サーバの時計が {seconds:+0;-0} 秒跳びました。跳ぶ前の時刻に合う報も採用します。NTP を確認してください。"
        );
        faults.Raise(StepKey, message, SkewFaultSeconds);
    }

    public void Compare(LineAlive alive)
    {
        if (alive.DistributorTime is { } time)
        {
            _distributors[alive.Line] = (time, clock.Now.Elapsed);
            Skew(alive.Line, (clock.Now.Wall - time).TotalSeconds);
        }
    }

    public ReportTiming Judge(ReportHeard heard)
    {
        Tick();
        var issued = heard.Report.Issued;
        var ours = _steps.NearestTo(issued, clock.Now);
        var age = Math.Abs((ours - issued).TotalSeconds);
        if (DistributorNow(heard.Line) is { } theirs)
        {
            // Either clock may be the wrong one, so fresh by either is live.
            return Math.Abs((theirs - issued).TotalSeconds) <= FreshSeconds
                ? new(true, theirs)
                : new(age <= FreshSeconds, issued);
        }

        if (age > inForce.Plant.Eew.ClockToleranceSeconds)
        {
            // The server's clock may be far out, and another line's distributor know better.
            return new(
                _distributors.Keys.Any(line =>
                    DistributorNow(line) is { } other && Math.Abs((other - issued).TotalSeconds) <= FreshSeconds
                ),
                issued
            );
        }

        // With one clock, a late report and a wrong clock look alike, and a missed stop is the worse mistake.
        return new(true, age <= SkewSeconds ? ours : issued);
    }

    public void Report(ReportHeard heard, ReportTiming timing)
    {
        var line = heard.Line;
        var issued = heard.Report.Issued;
        var key = new FaultKey(DeviceKind.Line, line, "stale");
        if (!timing.IsLive)
        {
            var message = new Text(
                $"{line} delivered a report issued at {Jst.Format(issued)}, which was not acted on. "
                    + "It is a replay, or the server's clock is wrong.",
                $"{line} で {Jst.Format(issued)} 発表の報を受信しましたが、"
                    + "採用しません。再送か、サーバの時計の誤りです。"
            );
            faults.Raise(key, message, StaleFaultSeconds);
            return;
        }

        faults.Clear(key);
        if (DistributorNow(line) is null)
        {
            Skew(line, (clock.Now.Wall - issued).TotalSeconds);
        }
    }

    private DateTimeOffset? DistributorNow(string line) =>
        _distributors.TryGetValue(line, out var told) && clock.Now.SecondsSince(told.At) < DistributorClockLifeSeconds
            ? told.Time + (clock.Now.Elapsed - told.At)
            : null;

    // One fault for each line, so that two distributors who disagree do not raise and clear the same one in turn.
    private void Skew(string line, double aheadSeconds)
    {
        var key = new FaultKey(DeviceKind.Server, "clock", line);
        var size = Math.Abs(aheadSeconds);
        if (size <= SkewSeconds)
        {
            faults.Clear(key);
            faults.Clear(StepKey);
            _steps.Confirm();
            return;
        }

        var message =
            aheadSeconds > 0
                ? new Text(
                    $"The server's clock is {size:F0} s ahead of {line}, or that line is as late. Check NTP.",
                    $"サーバの時計が {line} より {size:F0} 秒進んでいるか、回線が遅れています。NTP を確認してください。"
                )
                : new Text(
                    $"The server's clock is {size:F0} s behind {line}. Check NTP.",
                    $"サーバの時計が {line} より {size:F0} 秒遅れています。NTP を確認してください。"
                );
        faults.Raise(key, message, SkewFaultSeconds);
    }
}
