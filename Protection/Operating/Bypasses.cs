using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Supervising;

namespace TResq.Protection.Operating;

/// <summary>This is a stored format: add keys, rename none.</summary>
internal sealed record Bypass(DeviceKind Kind, string Device, string Reason, string Person, DateTimeOffset Since, DateTimeOffset Until);

/// <summary>What is left out of the decision, and until when. At its expiry a device protects again by itself.</summary>
internal sealed class Bypasses(Desk desk, Bulletin bulletin)
{
    public const int MostReasonChars = 500;
    public static readonly TimeSpan Longest = TimeSpan.FromHours(24);

    private readonly Dictionary<(DeviceKind, string), (Bypass Bypass, TimeSpan EndsAt)> _standing = [];

    /// <summary>A bypass has begun or ended.</summary>
    public event Action? Changed;

    public bool Covers(DeviceKind kind, string device) => _standing.Count > 0 && _standing.ContainsKey((kind, device));

    public Text? Begin(BypassAsked asked)
    {
        Text? refusal = asked switch
        {
            _ when !Exists(asked.Kind, asked.Device) => new($"There is no line, seismometer or equipment of that kind named {asked.Device}.", $"{asked.Device} という回線、地震計、装置はありません。"),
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

    /// <summary>Where the clock now lies before a bypass's start, nobody knows how much of it is left, and it ends.</summary>
    public void Restore(IEnumerable<Bypass> stored)
    {
        foreach (var bypass in stored)
        {
            _standing[(bypass.Kind, bypass.Device)] = (bypass, desk.Now.Elapsed + (desk.Now.Wall < bypass.Since ? TimeSpan.Zero : bypass.Until - desk.Now.Wall));
        }

        Tick();
        Changed?.Invoke();
    }

    public Bypass[] Status() => [.. _standing.Values.Select(entry => entry.Bypass).OrderBy(bypass => bypass.Until)];

    private bool Exists(DeviceKind kind, string device) => kind switch
    {
        DeviceKind.Line => desk.Plant.EewLines.Any(line => line.Name == device),
        DeviceKind.Seismometer => desk.Plant.Seismometers.Any(seismometer => seismometer.Name == device),
        _ => kind == DeviceKind.Equipment && desk.Model.EquipmentNames.Contains(device),
    };

    private void Tell(Bypass bypass, string? person, Text message)
    {
        desk.MustRemember = true;
        Changed?.Invoke();
        desk.Record(EntryKind.Bypass, bypass.Device, message, new { bypass, standing = Covers(bypass.Kind, bypass.Device) }, person);
        bulletin.Add(Topic.Bypass, bypass.Device, message);
    }
}
