using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Latching;

/// <summary>
/// Follows what a module that answers will not do: write some of its coils, or read them back. Its outputs are marked
/// at once, so that the mail about a stop is right. The fault comes a little later, since a module may only be busy.
/// </summary>
internal sealed class RefusalWatch(Desk desk, FaultBoard faults)
{
    private const double LastingSeconds = 1;

    private readonly Dictionary<FaultKey, TimeSpan> _since = [];

    public void Adopt()
    {
        foreach (var key in _since.Keys.Where(key => desk.Plant.Modules.All(module => module.Name != key.Device)))
        {
            _since.Remove(key);
        }
    }

    /// <param name="scan">The module's reading.</param>
    /// <param name="outputs">The stop outputs on that module.</param>
    public void Scanned(ModuleScanned scan, OutputLatch[] outputs)
    {
        foreach (var output in outputs)
        {
            output.Refusal = ConditionOf(output, scan);
        }

        TellOfWrites(scan.Module, scan.Refused, outputs);
        TellOfReads(scan.Module, scan.ReadBackFailure);
    }

    // A module that refuses one coil may refuse all, and a coil at run cannot be tried without stopping its equipment.
    private static OutputCondition ConditionOf(OutputLatch output, ModuleScanned scan) => scan switch
    {
        { Refused.Coils: var coils } when coils.Contains(output.Settings.Coil) => OutputCondition.Refused,
        { Refused: not null } when output.ReadBack != Position.Stop => OutputCondition.Doubted,
        { ReadBackFailure: not null } => OutputCondition.Doubted,
        _ => OutputCondition.Sound,
    };

    private void TellOfWrites(string module, RefusedWrites? refused, OutputLatch[] outputs)
    {
        var key = new FaultKey(DeviceKind.Module, module, "writes");
        if (!HasLasted(key, refused is not null))
        {
            faults.Clear(key);
            return;
        }

        var owners = outputs.ToLookup(output => output.Settings.Coil, output => output.Owner.Name);
        string Named(int coil) => owners.Contains(coil) ? $"{coil} ({owners[coil].First()})" : $"{coil}";
        List<string> named = [.. refused!.Coils.Order().Select(Named)];
        var coils = Text.List(named);
        var trouble = new Text(
            $"{module} does not take writes to coil {coils.En} ({refused.Reason}).",
            $"{module} のコイル {coils.Ja} に書き込めません（{refused.Reason}）。");
        faults.Set(key, trouble, named);
    }

    private void TellOfReads(string module, string? failure)
    {
        var key = new FaultKey(DeviceKind.Module, module, "read-back");
        if (!HasLasted(key, failure is not null))
        {
            faults.Clear(key);
            return;
        }

        faults.Raise(key, new(
            $"The coils of {module} cannot be read ({failure}). Stops are written, but cannot be confirmed.",
            $"{module} のコイルを読み返せません（{failure}）。停止信号は書き込みますが、確認できません。"));
    }

    private bool HasLasted(FaultKey key, bool stands)
    {
        if (!stands)
        {
            _since.Remove(key);
            return false;
        }

        _since.TryAdd(key, desk.Now.Elapsed);
        return desk.Now.SecondsSince(_since[key]) >= LastingSeconds;
    }
}
