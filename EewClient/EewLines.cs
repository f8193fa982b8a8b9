using System.Net;
using TResq.EewClient.Lines;
using TResq.EewClient.Lines.Dmdata;
using TResq.EewClient.Lines.Jma;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;

namespace TResq.EewClient;

/// <summary>
/// Keeps every EEW line connected, and posts what each one hears. <paramref name="post"/> is called from many threads.
/// </summary>
public sealed class EewLines(Action<Input> post, TimeProvider time, Func<string, string?> environment)
    : IAsyncDisposable
{
    private readonly SemaphoreSlim _changing = new(1);
    private volatile RunningLine[] _running = [];
    private bool _disposed;

    /// <summary>The index of the host that a DMDATA line starts on, or null for any. Any thread may ask.</summary>
    public Func<EewLine, int?> FirstHost { get; init; } = _ => null;

    /// <summary>
    /// Leaves unchanged lines connected. Returns once each new listener is bound, or has posted why it is not.
    /// </summary>
    public async Task ApplyAsync(IReadOnlyList<EewLine> lines)
    {
        await _changing.WaitAsync();
        try
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            var ended = _running.Where(old => !lines.Any(line => ConnectsAlike(old.Settings, line))).ToArray();
            _running = [.. _running.Except(ended)];

            // All end before any starts, since two lines may have swapped a port or share one slot.
            await Task.WhenAll(ended.Select(line => line.DisposeAsync().AsTask()));
            foreach (var line in lines.Where(line => Find(line.Name) is null))
            {
                if (ended.Any(old => old.Settings.Name == line.Name))
                {
                    post(
                        new LineDown(
                            line.Name,
                            new(
                                "its settings were changed, and it has not connected since",
                                "設定を変更してから接続がありません"
                            )
                        )
                    );
                }

                _running = [.. _running, new RunningLine(line, Open(line), post, time)];
            }
        }
        finally
        {
            _changing.Release();
        }
    }

    /// <summary>Where a line listens now, which tells the port that "0" became.</summary>
    public IPEndPoint? ListeningOn(string name) => (Find(name)?.Line as JmaListener)?.Address;

    public async ValueTask DisposeAsync()
    {
        await _changing.WaitAsync();
        var ended = _running;
        _running = [];
        _disposed = true;
        _changing.Release();
        await Task.WhenAll(ended.Select(line => line.DisposeAsync().AsTask()));
    }

    private static bool ConnectsAlike(EewLine a, EewLine b) =>
        Scalars(a) == Scalars(b)
        && Same(a.AllowFrom, b.AllowFrom)
        && Same(a.Hosts, b.Hosts)
        && Same(a.Classifications, b.Classifications);

    private static EewLine Scalars(EewLine line) =>
        line with
        {
            AllowFrom = null,
            Hosts = null,
            Classifications = null,
            Node = null,
            TelegramSilenceMinutes = null,
        };

    private static bool Same(IReadOnlyList<string>? a, IReadOnlyList<string>? b) => (a ?? []).SequenceEqual(b ?? []);

    private RunningLine? Find(string name) => Array.Find(_running, line => line.Settings.Name == name);

    private ILine Open(EewLine line) =>
        line switch
        {
            { Protocol: LineProtocol.Dmdata } => new DmdataLine(line, time, environment, () => FirstHost(line)),
            { Protocol: LineProtocol.Wolfx } => new WolfxLine(line, time),
            { Listen: not null } => new JmaListener(line, time),
            _ => new JmaDialler(line, time),
        };
}
