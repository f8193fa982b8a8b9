using TResq.Contacts;
using TResq.Plants;
using TResq.Plants.Reading;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Server.Mail;
using TResq.Server.Operating;
using TResq.Storage;
using TResq.Storage.Waveforms;
using TResq.Web;

namespace TResq.Server.Hosting;

/// <summary>One running server: its parts, started in order and ended in reverse. Ending it releases no output.</summary>
internal sealed class PlantServer : IAsyncDisposable
{
    private readonly Endings _endings = new(TimeProvider.System);
    private readonly InputQueue _queue = new();
    private readonly TimeProvider _time = TimeProvider.System;
    private IDisposable? _folderLock;

    private PlantServer() => Live = new(_queue.Post, _time);

    public LivePlant Live { get; }

    public Store Store { get; private set; } = null!;

    public ConsoleHost Console { get; private set; } = null!;

    public string Url => Console.Url;

    public Revision FirstRevision { get; private set; } = null!;

    /// <exception cref="BadInputException">It cannot start with these settings.</exception>
    public static async Task<PlantServer> StartAsync(ServerSettings settings, CancellationToken cancellation)
    {
        var server = new PlantServer();
        try
        {
            await server.ComposeAsync(settings, cancellation);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _endings.EndAsync();
        Interlocked.Exchange(ref _folderLock, null)?.Dispose();
    }

    private async Task ComposeAsync(ServerSettings settings, CancellationToken cancellation)
    {
        var store = Store = Store.At(settings.DataFolder, settings.Database);
        _folderLock = DataFolderLock.Take(settings.DataFolder);
        UrlCheck.Require(settings.Urls);
        var keeper = _endings.AddWriter(new StateKeeper(settings.DataFolder, Trouble("disk")));
        var opening = await Opening.FindAsync(settings, store, keeper, cancellation);
        FirstRevision = opening.Revision;
        if (FirstRevision.Number > 0)
        {
            keeper.KeepRevision(FirstRevision);
        }

        var database = new Troubles(Trouble("database"));
        database.Set("revisions", opening.DatabaseTrouble);
        var journal = _endings.AddWriter(new JournalWriter(store, settings.Node ?? "", _time, trouble => database.Set("journal", trouble)));
        var mailer = _endings.AddWriter(new Mailer(settings.DataFolder, _time, settings.Environment, Trouble("mail")));
        var webhook = _endings.AddWriter(new Webhook(_time, settings.Environment, Trouble("webhook")));
        var reportMail = new ReportMail(_time);
        void Show(JournalEntry entry)
        {
            reportMail.Note(entry);
            settings.Show(entry);
        }

        var log = _endings.AddWriter(new EventLog(Show, Trouble("log")));
        var waveforms = _endings.AddWriter(new WaveformRecorder(new(settings.DataFolder), Trouble("waveforms")));
        var modules = Own(new ModuleBank(_queue.Post, _time));
        var hosts = new LineHosts(Live, opening.Plant, settings.Node);
        var listeners = OwnAsync(new Listeners(_queue.Post, _time, settings.Environment, hosts.First));
        var outlet = new LiveOutlet(_queue, modules, listeners, journal, log, keeper, mailer, webhook, waveforms, Live);
        void Record(Text what) => outlet.Record(new(_time.GetUtcNow(), EntryKind.Server, "server", what, opening.Revision.Number));
        Record(new("The server has started.", "サーバを起動しました。"));
        Own(new Ending(() => Record(new("The server is ending. Outputs stay as they are.", "サーバを終了します。出力はそのままです。"))));
        Own(new DecisionLoop(opening, settings.Node, _queue, outlet, _time));
        await listeners.Settled;
        OwnAsync(new RemoteThread(() => Live.Snapshot, settings.Node, _queue.Post, _time));
        var rehearsed = Rehearse(outlet, settings.Node);
        OwnAsync(new Chore(RevisionFollower.Period, new RevisionFollower(store, keeper, Live, database, opening.Revision).LookAsync, Trouble("plant")));
        OwnAsync(new Chore(DamageWatch.Period, new DamageWatch(store, Live).LookAsync, Trouble("inspections")));
        OwnAsync(new Chore(NetworkWatch.Period, new NetworkWatch(Live).LookAsync, Trouble("network")));
        OwnAsync(new Chore(Housekeeping.Period, new Housekeeping(store, Live, Trouble("disk space")).TidyAsync, Trouble("retention")));
        if (settings.Node is not null)
        {
            OwnAsync(new Chore(PairExchange.Period, new PairExchange(store.Nodes, Live, database, _time).ExchangeAsync, Trouble("pair")));
        }

        var parts = new ServerParts(Live, store, new(settings.DataFolder), settings.Environment, outlet.Record)
        {
            Node = settings.Node,
            IsDemo = settings.IsDemo,
            SendTestMail = (mail, site) => TestMail.FailureAsync(mail, site, settings.Environment),
        };
        OwnAsync(new Chore(ReportMail.Period, _ => reportMail.SendAsync(parts), Trouble("report")));
        OwnAsync(new Chore(PeriodWatch.Period, new PeriodWatch(parts).LookAsync, Trouble("learning")));
        await rehearsed.WaitAsync(cancellation);
        await OpenConsoleAsync(parts, settings, cancellation);
    }

    private async Task OpenConsoleAsync(ServerParts parts, ServerSettings settings, CancellationToken cancellation)
    {
        Console = OwnAsync(new ConsoleHost(parts, settings, Trouble("console")));
        await Console.TryOpenAsync(cancellation);
        if (Console.Trouble is not { } trouble)
        {
            return;
        }

        // The demo, and a server that has no plant, are of no use without their pages.
        if (settings.IsDemo || FirstRevision.Number == 0)
        {
            throw new BadInputException($"--urls: {trouble.En}");
        }

        OwnAsync(new Chore(ConsoleHost.RetryPeriod, Console.TryOpenAsync, Trouble("console")));
    }

    /// <summary>Ends with the first rehearsal, whether it passed or not. Later ones give way to an earthquake.</summary>
    private Task Rehearse(LiveOutlet outlet, string? node)
    {
        var (rehearsal, first) = (new Rehearsal(RehearsalAct.All, Rehearsal.UsualLimit, Trouble("rehearsal")), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        Rehearsal.Prime(outlet);
        OwnAsync(new Chore(
            Rehearsal.Period,
            async cancellation =>
            {
                if (!first.Task.IsCompleted || (Live.Snapshot.Earthquakes.Count == 0 && !Live.Snapshot.Equipment.Any(equipment => equipment.CauseStands)))
                {
                    await rehearsal.RunAsync(Live.Snapshot.Plant.Method, node, cancellation);
                    first.TrySetResult();
                }
            },
            Trouble("rehearsal")));
        return first.Task;
    }

    private Action<Text?> Trouble(string part) => trouble => _queue.Post(new PartReported(part, trouble));

    private T Own<T>(T part)
        where T : IDisposable
    {
        _endings.AddPart(() =>
        {
            part.Dispose();
            return ValueTask.CompletedTask;
        });
        return part;
    }

    private T OwnAsync<T>(T part)
        where T : IAsyncDisposable
    {
        _endings.AddPart(part.DisposeAsync);
        return part;
    }

    private sealed class Ending(Action end) : IDisposable
    {
        public void Dispose() => end();
    }
}
