using TResq.Interlock;
using TResq.Plants;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;

namespace TResq.Protection.Supervising;

/// <summary>Raises a fault when the decision falls behind its inputs, since a stop would then be as late.</summary>
internal sealed class LagWatch(FaultBoard faults)
{
    public const double FaultFromSeconds = 1;

    private const double FaultLastsSeconds = 30;
    private static readonly FaultKey Key = new(DeviceKind.Server, "lag");

    private double _worstSeconds;

    /// <summary>The newest measurement.</summary>
    public double Seconds { get; private set; }

    public void Measured(LagMeasured lag)
    {
        Seconds = lag.Seconds;
        if (lag.Seconds < FaultFromSeconds)
        {
            return;
        }

        _worstSeconds = faults.Stands(Key) ? Math.Max(_worstSeconds, lag.Seconds) : lag.Seconds;
        var message = new Text(
            $"The decision fell {_worstSeconds:F1} s behind its inputs, "
                + "and a stop would have been as late. Check the server's load.",
            $"判定処理が入力から {_worstSeconds:F1} 秒遅れました。"
                + "停止も同じだけ遅れます。サーバの負荷を確認してください。"
        );
        faults.Raise(Key, message, FaultLastsSeconds);
    }
}
