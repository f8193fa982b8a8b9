using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;

namespace TResq.Protection.Stopping;

/// <summary>Turns a plant's description into what the interlock needs to know of it.</summary>
public static class WiringOfPlant
{
    /// <param name="own">This server's share of the plant.</param>
    /// <param name="whole">The plant with the partner's share too.</param>
    public static PlantWiring Of(Plant own, Plant whole)
    {
        var marks = MarksOf(whole);
        var shared = own.Modules.Where(module => module.Node is null).Select(module => module.Name).ToHashSet();
        var latches = own.Equipment.Select(equipment => new LatchWiring(
            new(equipment.Name),
            marks[equipment.Name],
            [.. equipment.Outputs.Select(output => Of(output) with { IsShared = shared.Contains(output.Module) })]
        ));
        HashSet<(DeviceKind, string)> bypassable =
        [
            .. whole.EewLines.Select(line => (DeviceKind.Line, line.Name)),
            .. whole.Seismometers.Select(seismometer => (DeviceKind.Seismometer, seismometer.Name)),
            .. whole.RemoteStations.Select(station => (DeviceKind.RemoteStation, station.Name)),
            .. own.Equipment.Select(equipment => (DeviceKind.Equipment, equipment.Name)),
        ];
        return new([.. latches], bypassable);
    }

    public static OutputWiring Of(StopOutput output) =>
        new(new(output.Module, output.Coil), output.StopWhen == CoilValue.On)
        {
            PulseSeconds = output.PulseSeconds,
            Feedback = output.Feedback is { } feedback
                ? new(
                    new(feedback.Module ?? output.Module, feedback.Input),
                    feedback.StoppedWhen == ContactState.Closed,
                    feedback.WithinSeconds
                )
                : null,
        };

    // Each stop coil of both servers is marked by its module's name and by that module's address, so that a revision
    // may change either.
    private static Dictionary<string, string[]> MarksOf(Plant whole)
    {
        var addresses = whole.Modules.ToDictionary(
            module => module.Name,
            module => $"{module.Node}@{module.Address}/{module.Unit}"
        );
        string[] Marks(StopOutput output) =>
            [
                $"{output.Module}:{output.Coil}",
                $"{addresses.GetValueOrDefault(output.Module, output.Module)}:{output.Coil}",
            ];
        return whole.Equipment.ToDictionary(piece => piece.Name, piece => piece.Outputs.SelectMany(Marks).ToArray());
    }
}
