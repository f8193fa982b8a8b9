namespace TResq.Simulator.Faults;

/// <summary>Has one module refuse coils and reads for a while, and remembers when it did.</summary>
internal sealed class Refusals(World world, SimulatedModule module)
{
    // Writes that are further apart are separate attempts.
    private const double PauseSeconds = 0.5;

    private readonly Dictionary<int, double> _coilUntil = [];
    private readonly Dictionary<(SimulatedMachine Server, int Coil), (double First, double Last)> _refusedWrites = [];
    private readonly HashSet<(SimulatedMachine Server, int Coil)> _doubted = [];
    private double _inputReadsUntil = double.NegativeInfinity;

    /// <summary>When the last refusal of a coil, or of reading the coils, ends or ended.</summary>
    public double Until => _coilUntil.Values.Append(CoilReadsUntil).Max();

    public double CoilReadsUntil { get; private set; } = double.NegativeInfinity;

    private double Now => world.Time.Seconds;

    public double CoilUntil(int coil) => _coilUntil.GetValueOrDefault(coil, double.NegativeInfinity);

    /// <summary>The first and last of this server's refused writes to the coil, unless one was taken since.</summary>
    public (double First, double Last)? Refused(SimulatedMachine server, int coil) =>
        _refusedWrites.TryGetValue((server, coil), out var times) ? times : null;

    public bool HasRefused(SimulatedMachine server) => _doubted.Any(write => write.Server == server);

    public void RefuseCoil(int coil, double seconds)
    {
        var until = _coilUntil[coil] = Math.Max(CoilUntil(coil), Now + seconds);
        world.Trace?.Invoke(module.Name, $"refuses writes to coil {coil} until {until:F4}");
        module.Device.RefusedCoils.Add(coil);
        EndAt(until, () => CoilUntil(coil), () => module.Device.RefusedCoils.Remove(coil));
    }

    public void RefuseCoilReads(double seconds)
    {
        CoilReadsUntil = Math.Max(CoilReadsUntil, Now + seconds);
        world.Trace?.Invoke(module.Name, $"refuses to read its coils until {CoilReadsUntil:F4}");
        module.Device.RefusesCoilReads = true;
        EndAt(CoilReadsUntil, () => CoilReadsUntil, () => module.Device.RefusesCoilReads = false);
    }

    public void RefuseInputReads(double seconds)
    {
        _inputReadsUntil = Math.Max(_inputReadsUntil, Now + seconds);
        world.Trace?.Invoke(module.Name, $"refuses to read its inputs until {_inputReadsUntil:F4}");
        module.Device.RefusesInputReads = true;
        EndAt(_inputReadsUntil, () => _inputReadsUntil, () => module.Device.RefusesInputReads = false);

        // Nothing is owed for shaking that cannot be read, as on a poor route.
        foreach (var server in world.Servers)
        {
            server.Routes[module.Name].Suffer(Trouble.Poor, seconds);
        }
    }

    public void NoteWrite(SimulatedMachine server, int coil, bool taken)
    {
        if (taken)
        {
            _refusedWrites.Remove((server, coil));

            // On a poor route the reply may be lost, and the server then goes on doubting the coil.
            if (double.IsFinite(server.Routes[module.Name].GoodSince))
            {
                _doubted.Remove((server, coil));
            }
        }
        else
        {
            _doubted.Add((server, coil));
            var since = Refused(server, coil) is var (first, last) && Now - last < PauseSeconds ? first : Now;
            _refusedWrites[(server, coil)] = (since, Now);
        }
    }

    // A later refusal of the same kind may have put the end off.
    private void EndAt(double until, Func<double> latest, Action end) => world.Time.At(until, () =>
        {
            if (latest() <= until)
            {
                end();
            }
        });
}
