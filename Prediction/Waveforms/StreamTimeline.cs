using TResq.Interlock;
using TResq.Prediction.Inputs;

namespace TResq.Prediction.Waveforms;

/// <summary>Where a packet lies against the ones before it.</summary>
/// <param name="Repeated">How many of its first samples are known already, or are too old to act on.</param>
/// <param name="StepSeconds">The gap before it, or below 0 the clock's jump back.</param>
/// <param name="IsBacklog">It is from the past, and says nothing of the present.</param>
internal readonly record struct PacketPlace(int Repeated, double StepSeconds, bool IsBacklog);

/// <summary>Follows one stream's time stamps through gaps, overlaps, clock jumps and backlog.</summary>
internal sealed class StreamTimeline
{
    private const double LongestOverlapSeconds = 5;
    private const double BacklogSeconds = 30;

    // Backlog comes faster than time passes. Samples that stay equally late are live, from a clock that was set back.
    private const double SteadySeconds = 5;
    private const double SteadyWithinSeconds = 2;

    private DateTimeOffset? _next;
    private double _usualLag;
    private double _newLag;
    private TimeSpan? _lateSince;

    public PacketPlace Place(SamplesHeard packet, Moment now)
    {
        var count = packet.North.Length;
        var seconds = packet.North.Length / packet.RateHz;
        var end = packet.Start + TimeSpan.FromSeconds(seconds);
        var lag = now.Elapsed.TotalSeconds - (end - DateTimeOffset.UnixEpoch).TotalSeconds;
        if (_next is not null && lag - _usualLag > BacklogSeconds)
        {
            if (_lateSince is null || Math.Abs(lag - _newLag) > SteadyWithinSeconds + seconds / 2)
            {
                _lateSince = now.Elapsed;
                _newLag = lag;
            }

            if (now.SecondsSince(_lateSince.Value) < SteadySeconds)
            {
                return new(count, 0, IsBacklog: true);
            }
        }

        var step = (packet.Start - (_next ?? packet.Start)).TotalSeconds;
        if (step is < 0 and >= -LongestOverlapSeconds && (int)Math.Round(-step * packet.RateHz) is > 1 and var repeated)
        {
            _next = end > _next ? end : _next;
            return new(Math.Min(count, repeated), 0, IsBacklog: false);
        }

        _next = end;
        _usualLag = lag;
        _lateSince = null;
        return new(0, Math.Abs(step) * packet.RateHz > 1.5 ? step : 0, IsBacklog: false);
    }
}
