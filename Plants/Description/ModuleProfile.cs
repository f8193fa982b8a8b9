using TResq.Plants.Checking;
using TResq.Plants.Reading;

namespace TResq.Plants.Description;

internal enum ModbusTable
{
    Coils,
    DiscreteInputs,
    HoldingRegisters,
    InputRegisters,
}

internal enum InputTable
{
    DiscreteInputs,
    Coils,
}

/// <summary>Where one model of module keeps its channels. Addresses are those on the wire, counted from 0.</summary>
internal sealed record ModuleProfile
{
    // The largest bank still ends within Modbus's 65,536 addresses.
    private const int LastBankAddress = 65_536 - 2000;

    public static IReadOnlyList<ModuleProfile> BuiltIn { get; } = ReadBuiltIn();

    public required string Name { get; init; }

    [Between(0, 2000)]
    public int Inputs { get; init; }

    [Between(0, 1968)]
    public int Outputs { get; init; }

    public Framing Framing { get; init; }

    [Between(0, 255)]
    public int Unit { get; init; } = 1;

    public InputTable InputTable { get; init; }

    /// <summary>Of input 0.</summary>
    [Between(0, LastBankAddress)]
    public int InputAddress { get; init; }

    /// <summary>A closed contact reads 0.</summary>
    public bool InputsInverted { get; init; }

    /// <summary>Where output 0 is written.</summary>
    [Between(0, LastBankAddress)]
    public int CoilAddress { get; init; }

    /// <summary>Where output 0 is read. Default: where it is written.</summary>
    [Between(0, LastBankAddress)]
    public int? ReadBackAddress { get; init; }

    /// <summary>Reads take every channel, not only those up to the highest in use.</summary>
    public bool WholeBankReads { get; init; }

    [Between(1, 1968)]
    public int MostCoilsPerWrite { get; init; } = 1968;

    /// <summary>Null where Modbus can neither set nor see one.</summary>
    public WatchdogProfile? Watchdog { get; init; }

    private static IReadOnlyList<ModuleProfile> ReadBuiltIn()
    {
        using var reader = new StreamReader(typeof(ModuleProfile).Assembly.GetManifestResourceStream("profiles.json")!);
        var binder = new RecordBinder();
        var profiles = binder.Bind<IReadOnlyList<ModuleProfile>>(JsonPlace.Parse(reader.ReadToEnd()));
        return binder.Problems is [var problem, ..] ? throw new InvalidOperationException($"profiles.json: {problem}") : profiles;
    }
}
