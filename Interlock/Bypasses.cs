namespace TResq.Interlock;

/// <summary>What can be bypassed or faulty. It is stored by name: add kinds, rename none.</summary>
public enum DeviceKind
{
    Line,
    Module,
    Seismometer,
    Equipment,
    Server,
    Network,
    RemoteStation,
}

/// <summary>A device or a piece of equipment that is left out for a while. This is a stored format.</summary>
public sealed record Bypass(
    DeviceKind Kind,
    string Device,
    string Reason,
    string Person,
    DateTimeOffset Since,
    DateTimeOffset Until
);

/// <summary>A device's latest bypass, as stored. Of two, the higher version counts, then the ended one.</summary>
public sealed record BypassChange(Bypass Bypass, long Version, bool Ended);

/// <summary>What is left out, and until when. At its expiry a device protects again by itself.</summary>
internal sealed class Bypasses(IInterlockHost host, Latches latches, Changes changes)
{
    private const double ClockSlackSeconds = 10;

    private readonly Dictionary<(DeviceKind, string), (Bypass Bypass, TimeSpan EndsAt)> _standing = [];
    private readonly Dictionary<(DeviceKind, string), BypassChange> _latest = [];
    private IReadOnlySet<(DeviceKind, string)> _known = new HashSet<(DeviceKind, string)>();

    public bool Covers(DeviceKind kind, string device) => _standing.ContainsKey((kind, device));

    public Bypass[] Standing() => [.. _standing.Values.Select(entry => entry.Bypass).OrderBy(bypass => bypass.Until)];

    public BypassChange[] Latest() => [.. _latest.Values.Where(change => _known.Contains(KeyOf(change.Bypass)))];

    public void Adopt(IReadOnlySet<(DeviceKind, string)> known)
    {
        _known = known;
        MarkLatches();
    }

    public Refusal? Begin(DeviceKind kind, string device, string reason, TimeSpan duration, string person)
    {
        if (!_known.Contains((kind, device)))
        {
            return Refusal.Unknown;
        }

        if (!Reasons.IsFit(reason))
        {
            return Refusal.NoReason;
        }

        if (duration <= TimeSpan.Zero || duration > Timing.LongestBypass)
        {
            return Refusal.BadDuration;
        }

        var bypass = new Bypass(kind, device, reason.Trim(), person, host.Now.Wall, host.Now.Wall + duration);
        _standing[KeyOf(bypass)] = (bypass, host.Now.Elapsed + duration);
        Put(new(bypass, VersionOf(bypass) + 1, Ended: false));
        host.Tell(new BypassBegan(bypass));
        return null;
    }

    public Refusal? End(DeviceKind kind, string device, string person)
    {
        if (!_standing.TryGetValue((kind, device), out var entry))
        {
            return Refusal.NothingToEnd;
        }

        End(entry.Bypass, person);
        return null;
    }

    public void Expire()
    {
        foreach (var (key, (bypass, endsAt)) in _standing)
        {
            // Either clock ends it, so that no step of the wall clock makes it longer.
            if (host.Now.Elapsed >= endsAt || host.Now.Wall >= bypass.Until || !_known.Contains(key))
            {
                End(bypass, person: null);
            }
        }
    }

    /// <summary>Takes in bypasses from before a restart, or from the partner.</summary>
    public void Merge(IEnumerable<BypassChange> others)
    {
        foreach (var change in others.Where(IsNews))
        {
            _standing.Remove(KeyOf(change.Bypass));
            if (!change.Ended)
            {
                _standing[KeyOf(change.Bypass)] = (change.Bypass, host.Now.Elapsed + TimeLeft(change.Bypass));
            }

            Put(change);
        }

        Expire();
    }

    private static (DeviceKind, string) KeyOf(Bypass bypass) => (bypass.Kind, bypass.Device);

    private static (long, bool, DateTimeOffset) RankOf(BypassChange change) =>
        (change.Version, change.Ended, change.Bypass.Since);

    private bool IsNews(BypassChange change)
    {
        var key = KeyOf(change.Bypass);
        return _known.Contains(key)
            && (!_latest.TryGetValue(key, out var latest) || RankOf(change).CompareTo(RankOf(latest)) > 0);
    }

    // Where the clock lies well before a bypass's start, nobody knows how much of it is left, and it ends.
    private TimeSpan TimeLeft(Bypass bypass)
    {
        var untilStart = bypass.Since - host.Now.Wall;
        if (untilStart.TotalSeconds > ClockSlackSeconds)
        {
            return TimeSpan.Zero;
        }

        return bypass.Until - (untilStart > TimeSpan.Zero ? bypass.Since : host.Now.Wall);
    }

    private long VersionOf(Bypass bypass) => _latest.GetValueOrDefault(KeyOf(bypass))?.Version ?? 0;

    private void End(Bypass bypass, string? person)
    {
        _standing.Remove(KeyOf(bypass));
        Put(new(bypass, VersionOf(bypass), Ended: true));
        host.Tell(new BypassOver(bypass, person));
    }

    private void Put(BypassChange change)
    {
        _latest[KeyOf(change.Bypass)] = change;
        changes.NoteStored();
        MarkLatches();
        host.Tell(new BypassesChanged());
    }

    private void MarkLatches()
    {
        latches.BeginRound();
        foreach (var latch in latches.All)
        {
            latch.IsBypassed = Covers(DeviceKind.Equipment, latch.Equipment);
        }
    }
}
