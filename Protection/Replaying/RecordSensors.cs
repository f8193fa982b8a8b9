using System.Collections.Immutable;
using TResq.Protection.Description;
using TResq.Protection.Inputs;
using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.Protection.Replaying;

/// <summary>Turns a record into what the plant's seismometers would have sent: samples from streams, and closed inputs from contacts.</summary>
internal sealed class RecordSensors
{
    private const double ContactHoldSeconds = 0.5, ScanSeconds = 0.5;

    private readonly Motion _motion;
    private readonly string[] _streams;
    private readonly (string Module, int Inputs, (int Input, double Gal)[] Contacts)[] _modules;
    private readonly OffsetRemover[] _offsets;
    private readonly double[] _levels;
    private readonly int[] _closedUntil;
    private double _closedGal = -1;

    public RecordSensors(Plant plant, Motion motion)
    {
        // The record stands for a sound sensor of any range, whatever the plant's own are.
        var stream = new SeismometerStream { Protocol = StreamProtocol.Win, CountsPerGal = 1 };
        IReadOnlyList<Seismometer> meters = plant.Voters().Count == 0 ? [new() { Name = "record", Stream = stream }] : plant.Voters();
        Plant = plant with
        {
            Seismometers = [.. meters.Select(meter => meter with { Stream = meter.Stream is null ? null : stream, SecondWiring = null, Node = null })],
            Votes = plant.Voters().Count == 0 ? null : plant.Votes,
            EewLines = [],
            Modules = [.. plant.Modules.Select(module => module with { Node = null })],
        };
        _motion = motion;
        _streams = [.. meters.Where(meter => meter.Stream is not null).Select(meter => meter.Name)];
        _modules =
        [
            .. from meter in meters
               where meter.Stream is null
               from contact in meter.Contacts.Select(c => (c.Input, c.Gal)).Concat(meter.HealthyInput is { } healthy ? [(healthy, 0)] : [])
               group contact by meter.Module! into module
               select (module.Key, module.Max(contact => contact.Input) + 1, module.ToArray()),
        ];
        _offsets = [new(motion.RateHz), new(motion.RateHz), new(motion.RateHz)];
        _levels = [.. _modules.SelectMany(module => module.Contacts).Select(contact => contact.Gal).Distinct().Order()];
        _closedUntil = new int[_levels.Length];
    }

    public Plant Plant { get; }

    public void Feed(int sample, DateTimeOffset at, Replay replay)
    {
        foreach (var name in _streams)
        {
            replay.Apply(new SamplesHeard(name, at, _motion.RateHz, _motion.North.AsMemory(sample, 1), _motion.East.AsMemory(sample, 1), _motion.Up.AsMemory(sample, 1)), at);
        }

        if (_modules.Length > 0 && ClosedGal(sample) is var closed && (closed != _closedGal || closed > 0 || sample % (int)(ScanSeconds * _motion.RateHz + 1) == 0))
        {
            _closedGal = closed;
            foreach (var (module, count, contacts) in _modules)
            {
                var inputs = new bool[count];
                Array.ForEach(contacts, contact => inputs[contact.Input] = contact.Gal <= closed);
                replay.Apply(new ModuleScanned(module, ImmutableArray.Create(inputs), [], 0), at);
            }
        }
    }

    private double ClosedGal(int sample)
    {
        var (gal, closed) = (double.Hypot(double.Hypot(_offsets[0].Step(_motion.North[sample]), _offsets[1].Step(_motion.East[sample])), _offsets[2].Step(_motion.Up[sample])), 0.0);
        for (var i = 0; i < _levels.Length; i++)
        {
            _closedUntil[i] = gal >= _levels[i] ? sample + (int)(ContactHoldSeconds * _motion.RateHz) + 1 : _closedUntil[i];
            closed = sample < _closedUntil[i] ? _levels[i] : closed;
        }

        return closed;
    }
}
