using System.Net.Sockets;
using TResq.Plants;

namespace TResq.EewClient.Lines.Jma;

/// <summary>
/// One connection of the JMA socket procedure. It blocks on a thread of its own, on a socket that is never used
/// asynchronously, so the kernel wakes it directly and a busy thread pool cannot delay a report.
/// </summary>
internal sealed class JmaConnection(Socket socket, LineOutlet outlet, TimeProvider time)
{
    /// <summary>A length that is too great would otherwise swallow the telegrams that follow it.</summary>
    public static readonly TimeSpan FrameLimit = TimeSpan.FromSeconds(5);

    public static readonly Text ClosedByUs = new("the line was closed", "回線を閉じました");

    private const int SendLimitMilliseconds = 5000;
    private const int KeepAliveIdleSeconds = 10;
    private const int KeepAliveIntervalSeconds = 2;
    private const int KeepAliveProbes = 5;
    private const int MostKeptBytes = 4096;

    private static readonly Text Unfinished = new(
        $"a frame was still not whole after {FrameLimit.TotalSeconds} s",
        $"{FrameLimit.TotalSeconds} 秒たってもフレームの残りが届きません"
    );

    private readonly JmaFramer _framer = new();
    private long _heardAt = time.GetTimestamp();
    private volatile bool _hasSpoken;
    private Text? _closedFor;

    /// <summary>The time since the last whole frame, or else since the connection was made.</summary>
    public TimeSpan Quiet => time.GetElapsedTime(Volatile.Read(ref _heardAt));

    public bool HasSpoken => _hasSpoken;

    /// <summary>Hears until the connection ends, and returns why it did.</summary>
    public Text Run()
    {
        try
        {
            Tune();
            Hear();
            Close(new("the distributor closed the connection", "配信元が接続を閉じました"));
        }
        catch (Exception failure)
        {
            Close(LineException.ReasonOf(failure));
        }

        if (_framer.Pending is { Length: > 0 } lost)
        {
            outlet.Reject(
                new($"a frame was lost: {_closedFor!.En}", $"受信中のフレームを失いました: {_closedFor.Ja}"),
                lost[..Math.Min(lost.Length, MostKeptBytes)].ToArray()
            );
        }

        return _closedFor!;
    }

    /// <summary>Ends <see cref="Run"/> from any thread. The first reason given stands.</summary>
    public void Close(Text reason)
    {
        Interlocked.CompareExchange(ref _closedFor, reason, null);
        socket.Dispose();
    }

    // Keep-alives find a pulled cable within 20 s, however rare the distributor's health checks are.
    private void Tune()
    {
        socket.NoDelay = true;
        socket.SendTimeout = SendLimitMilliseconds;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, KeepAliveIdleSeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, KeepAliveIntervalSeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, KeepAliveProbes);
    }

    private void Hear()
    {
        ITimer? unfinished = null;
        try
        {
            while (socket.Receive(_framer.Space()) is > 0 and var count)
            {
                _framer.Advance(count);
                while (_framer.TryTake(out var frame))
                {
                    unfinished?.Dispose();
                    unfinished = null;
                    Answer(frame);
                }

                if (!_framer.Pending.IsEmpty)
                {
                    unfinished ??= time.CreateTimer(_ => Close(Unfinished), null, FrameLimit, Timeout.InfiniteTimeSpan);
                }
            }
        }
        finally
        {
            unfinished?.Dispose();
        }
    }

    private void Answer(JmaFrame frame)
    {
        Volatile.Write(ref _heardAt, time.GetTimestamp());
        _hasSpoken = true;
        if (frame.IsHealthCheck)
        {
            outlet.Alive();
            socket.Send(JmaFrame.HealthAnswer);
        }
        else if (!frame.IsControl)
        {
            // The report goes first: a stop does not wait for the acknowledgement.
            outlet.Deliver(frame.Payload.ToArray());
            if (frame.IsCheckpoint)
            {
                socket.Send(frame.Acknowledgement());
            }
        }
    }
}
