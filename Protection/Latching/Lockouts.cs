using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Outputs;

namespace TResq.Protection.Latching;

/// <summary>What a person found after an earthquake. This is a stored format: add keys, rename none.</summary>
internal sealed record Damage(string Equipment, string Earthquake, string Note, string Person, DateTimeOffset At) : IIdentified
{
    public IReadOnlyList<string> Coils { get; init; } = [];

    /// <summary>Null while it locks its equipment out.</summary>
    public string? ReleasedBy { get; init; }

    public Text Describe() => new(
        $"Found damaged by {Person} at {Jst.Format(At)}. An engineer must release it before any reset.",
        $"{Jst.Format(At)} に {Person} が被害を記録しました。技術者が解除するまでリセットできません。");

    // A database keeps fewer digits of the time.
    public bool IsSameFinding(Damage other) =>
        Earthquake == other.Earthquake && At.ToUnixTimeMilliseconds() == other.At.ToUnixTimeMilliseconds();
}

/// <summary>
/// Keeps damaged equipment from being reset until an engineer releases it. Findings add up and each is released by
/// itself, so the servers of a pair agree in whatever order they hear of them.
/// </summary>
internal sealed class Lockouts(Desk desk, Latches latches, OrderBook orders)
{
    public const int MostReasonChars = 500;

    // A release is forgotten after this many later ones. Its finding could then lock again, which is the safe mistake.
    private const int MostReleased = 8;

    private Dictionary<Latch, List<Damage>> _findings = [];

    /// <summary>With those that are released.</summary>
    public Damage[] All() => [.. _findings.Values.SelectMany(findings => findings)];

    public Text? Lock(DamageFound found)
    {
        if (latches.Find(found.Damage.Equipment) is not { } latch)
        {
            return Unknown(found.Damage.Equipment);
        }

        Lock(latch, found.Damage);
        return null;
    }

    /// <summary>Damage that only the inspections know of counts if its equipment has stood stopped ever since.</summary>
    public void Lock(DamageRead read)
    {
        foreach (var damage in read.Damage)
        {
            if (latches.Find(damage.Equipment) is { } latch && latch.StoppedAt <= damage.At)
            {
                Lock(latch, damage);
            }
        }
    }

    public Text? Release(ReleaseAsked asked)
    {
        var name = asked.Equipment;
        if (latches.Find(name) is not { } latch)
        {
            return Unknown(name);
        }

        if (Objection(latch, asked) is { } objection)
        {
            return objection;
        }

        var (released, reason) = (latch.Damage, asked.Reason.Trim());
        foreach (var damage in released)
        {
            Put(latch, damage with { ReleasedBy = asked.Person });
        }

        var message = new Text($"It is released, and may be reset: {reason}", $"リセット禁止を解除しました: {reason}");
        desk.Record(EntryKind.Inspection, name, message, new { released, reason }, asked.Person);
        return null;
    }

    /// <summary>Takes in findings from before a restart, or from the partner.</summary>
    public void Merge(IEnumerable<Damage> findings)
    {
        foreach (var damage in findings)
        {
            foreach (var latch in latches.Matching(damage))
            {
                Put(latch, damage);
            }
        }
    }

    /// <summary>Findings follow their equipment through a rename.</summary>
    public void Adopt()
    {
        var before = All();
        _findings = [];
        Merge(before);
    }

    private static Text Unknown(string name) => new($"There is no equipment named {name}.", $"{name} という装置はありません。");

    private static Text? Objection(Latch latch, ReleaseAsked asked) => asked switch
    {
        _ when latch.Damage.Count == 0 => new($"{latch.Name} is not locked out.", $"{latch.Name} はリセット禁止ではありません。"),
        _ when string.IsNullOrWhiteSpace(asked.Reason) || asked.Reason.Length > MostReasonChars => new(
            $"A release needs a reason, of up to {MostReasonChars} characters.",
            $"解除には理由（{MostReasonChars} 文字以内）が必要です。"),
        _ when !latch.Damage.All(damage => asked.Seen.Any(damage.IsSameFinding)) => new(
            $"More damage to {latch.Name} has just been recorded. Read it first.",
            $"{latch.Name} に新しい被害が記録されました。内容を確認してください。"),
        _ => null,
    };

    private void Lock(Latch latch, Damage damage)
    {
        if (Put(latch, damage))
        {
            desk.Record(EntryKind.Inspection, latch.Name, damage.Describe(), person: damage.Person);
        }
    }

    /// <summary>False where it tells nothing new.</summary>
    private bool Put(Latch latch, Damage damage)
    {
        var findings = _findings.GetValueOrDefault(latch) ?? (_findings[latch] = []);
        if (findings.Find(damage.IsSameFinding) is { } known && (known.ReleasedBy is not null || damage.ReleasedBy is null))
        {
            return false;
        }

        findings.RemoveAll(damage.IsSameFinding);
        findings.Add(damage with { Equipment = latch.Name, Coils = latch.Coils });
        findings.Sort((a, b) => a.At.CompareTo(b.At));
        if (findings.Count(finding => finding.ReleasedBy is not null) > MostReleased)
        {
            findings.RemoveAt(findings.FindIndex(finding => finding.ReleasedBy is not null));
        }

        latch.Damage = findings.FindAll(finding => finding.ReleasedBy is null);
        desk.MustRemember = true;
        if (latch is { Damage.Count: > 0, State: LatchState.Agreeing or LatchState.Resetting })
        {
            latches.Renew(latch);
            orders.Send();
        }

        return true;
    }
}
