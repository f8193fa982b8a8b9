using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Seismometers.Streams;

namespace TResq.Seismometers.Tests.Streams;

/// <summary>Streams on loopback and a fake clock, with all that they post.</summary>
internal sealed class StreamRig : IAsyncDisposable
{
    public static readonly DateTimeOffset Origin = new(2026, 1, 2, 3, 4, 5, TimeSpan.Zero);

    private readonly ConcurrentQueue<Input> _posted = [];

    public StreamRig() => Streams = new(_posted.Enqueue, Time);

    public FakeTimeProvider Time { get; } = new();

    public SensorStreams Streams { get; }

    public string[] Reasons => [.. _posted.OfType<StreamFailed>().Select(failed => failed.Reason.En)];

    public static double[] Level(double gal, int count) => [.. Enumerable.Repeat(gal, count)];

    public Task ApplyAsync(params SeismometerStream[] streams) =>
        Streams.ApplyAsync(streams.Select((stream, i) => new Seismometer { Name = $"s{i}", Stream = stream }));

    public SamplesHeard[] Heard(string name = "s0") =>
        [.. _posted.OfType<SamplesHeard>().Where(samples => samples.Seismometer == name)];

    public async Task<(double North, double East, double Up)[]> SamplesAsync(int least, string name = "s0")
    {
        await Soon.True(() => Heard(name).Sum(samples => samples.Up.Length) >= least, $"{least} samples of {name}");
        return
        [
            .. Heard(name)
                .SelectMany(samples => samples.North.ToArray().Zip(samples.East.ToArray(), samples.Up.ToArray())),
        ];
    }

    public Task ReasonAsync(string part) =>
        Soon.True(() => Reasons.Any(reason => reason.Contains(part, StringComparison.Ordinal)), part);

    /// <summary>Lets the fake clock run until the condition holds.</summary>
    public Task RunUntilAsync(Func<bool> condition) =>
        Soon.True(() =>
        {
            var holds = condition();
            Time.Advance(TimeSpan.FromSeconds(holds ? 0 : 0.1));
            return holds;
        });

    /// <summary>Whatever a test has made a stream say, it has said in Japanese too.</summary>
    public async ValueTask DisposeAsync()
    {
        await Streams.DisposeAsync();
        Assert.All(_posted.OfType<StreamFailed>(), failed => Wording.AssertJapanese(failed.Reason.Ja));
    }
}
