using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Supervising;

namespace TResq.Protection.Operating;

/// <summary>This is a stored format: add keys, rename none.</summary>
internal sealed record Bypass(DeviceKind Kind, string Device, string Reason, string Person, DateTimeOffset Since, DateTimeOffset Until);

/// <summary>A device's latest bypass. Of two, the higher version counts, and then the ended one. This is a stored format too.</summary>
internal sealed record BypassChange(Bypass Bypass, long Version, bool Ended);

/// <summary>What is left out of the decision, and until when. At its expiry a device protects again by itself.</summary>
internal sealed class Bypasses(Desk desk, Bulletin bulletin)
{
    public const int MostReasonChars = 500;
    public static readonly TimeSpan Longest = TimeSpan.FromHours(24);

    private const double ClockSlackSeconds = 10;

    private readonly Dictionary<(DeviceKind, string), (Bypass Bypass, TimeSpan EndsAt)> _standing = [];
    private readonly Dictionary<(DeviceKind, string), BypassChange> _latest = [];

    /// <summary>A bypass has begun or ended.</summary>
    public event Action? Changed;

    public bool Covers(DeviceKind kind, string device) => _standing.Count > 0 && _standing.ContainsKey((kind, device));

    public Text? Begin(BypassAsked asked)
    {
        Text? refusal = asked switch
        {
            _ when !Exists(asked.Kind, asked.Device) => new($"There is no line, seismometer, remote station or equipment of that kind named {asked.Device}.", $"{asked.Device} という回線、地震計、遠隔観測点、装置はありません。"),
            _ when string.IsNullOrWhiteSpace(asked.Reason) || asked.Reason.Length > MostReasonChars =>
                new($"A bypass needs a reason, of up to {MostReasonChars} characters.", $"バイパスには理由（{MostReasonChars} 文字以内）が必要です。"),
            _ when asked.Duration <= TimeSpan.Zero || asked.Duration > Longest => new($"A bypass must expire within {Longest.TotalHours} hours.", $"バイパスの期限は {Longest.TotalHours} 時間以内にしてください。"),
            _ => null,
        };
        if (refusal is null)
        {
            var bypass = new Bypass(asked.Kind, asked.Device, asked.Reason.Trim(), asked.Person, desk.Now.Wall, desk.Now.Wall + asked.Duration);
            _standing[(asked.Kind, asked.Device)] = (bypass, desk.Now.Elapsed + asked.Duration);
            Tell(bypass, asked.Person, new($"{asked.Person} has bypassed it until {Jst.Format(bypass.Until)}: {bypass.Reason}", $"{asked.Person} が {Jst.Format(bypass.Until)} までバイパスしました: {bypass.Reason}"));
        }

        return refusal;
    }

    public Text? End(BypassEnded ended)
    {
        if (!_standing.Remove((ended.Kind, ended.Device), out var entry))
        {
            return new($"{ended.Device} is not bypassed.", $"{ended.Device} はバイパスされていません。");
        }

        Tell(entry.Bypass, ended.Person, new($"{ended.Person} has ended its bypass.", $"{ended.Person} がバイパスを解除しました。"));
        return null;
    }

    public void Tick()
    {
        foreach (var (key, (bypass, endsAt)) in _standing)
        {
            // Either clock ends it, so that no step of the wall clock makes it longer.
            if (desk.Now.Elapsed >= endsAt || desk.Now.Wall >= bypass.Until || !Exists(bypass.Kind, bypass.Device))
            {
                _standing.Remove(key);
                Tell(bypass, null, new("Its bypass has expired.", "バイパスの期限が切れました。"));
            }
        }
    }

    /// <summary>
    /// Takes in bypasses from before a restart, or from the partner. Where the clock lies well before a bypass's start,
    /// nobody knows how much of it is left, and it ends.
    /// </summary>
    public void Merge(IEnumerable<BypassChange> changes)
    {
        static (long, bool, DateTimeOffset) Rank(BypassChange change) => (change.Version, change.Ended, change.Bypass.Since);
        foreach (var change in changes)
        {
            var (bypass, key) = (change.Bypass, (change.Bypass.Kind, change.Bypass.Device));
            if (Exists(bypass.Kind, bypass.Device) && (_latest.GetValueOrDefault(key) is not { } known || Rank(change).CompareTo(Rank(known)) > 0))
            {
                (_latest[key], desk.MustRemember) = (change, true);
                _standing.Remove(key);
                if (!change.Ended)
                {
                    var left = (bypass.Since - desk.Now.Wall).TotalSeconds > ClockSlackSeconds ? TimeSpan.Zero : bypass.Until - (desk.Now.Wall > bypass.Since ? desk.Now.Wall : bypass.Since);
                    _standing[key] = (bypass, desk.Now.Elapsed + left);
                }

                Changed?.Invoke();
            }
        }

        Tick();
    }

    public BypassChange[] Changes() => [.. _latest.Values.Where(change => Exists(change.Bypass.Kind, change.Bypass.Device))];

    public Bypass[] Status() => [.. _standing.Values.Select(entry => entry.Bypass).OrderBy(bypass => bypass.Until)];

    private bool Exists(DeviceKind kind, string device) => kind switch
    {
        DeviceKind.Line => desk.WholePlant.EewLines.Any(line => line.Name == device),
        DeviceKind.Seismometer => desk.WholePlant.Seismometers.Any(seismometer => seismometer.Name == device),
        DeviceKind.RemoteStation => desk.WholePlant.RemoteStations.Any(station => station.Name == device),
        _ => kind == DeviceKind.Equipment && desk.Model.EquipmentNames.Contains(device),
    };

    private void Tell(Bypass bypass, string? person, Text message)
    {
        var key = (bypass.Kind, bypass.Device);
        var version = (_latest.GetValueOrDefault(key)?.Version ?? 0) + (Covers(bypass.Kind, bypass.Device) ? 1 : 0);
        (_latest[key], desk.MustRemember) = (new(bypass, version, Ended: !Covers(bypass.Kind, bypass.Device)), true);
        Changed?.Invoke();
        desk.Record(EntryKind.Bypass, bypass.Device, message, new { bypass, standing = Covers(bypass.Kind, bypass.Device) }, person);
        bulletin.Add(Topic.Bypass, bypass.Device, message, person is null ? $"{bypass.Kind}/{bypass.Device}" : null);
    }
}
