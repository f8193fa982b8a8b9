using TResq.Interlock;
using TResq.Plants.Description;

namespace TResq.Protection.Stopping;

/// <summary>The system outputs. They follow the state, and do not latch.</summary>
internal sealed class Signals(IClock clock, IPlantInForce inForce, StopInterlock interlock)
{
    private const double HeartbeatSeconds = 0.5;

    private bool?[] _values = [];

    public void Adopt() => _values = new bool?[inForce.Plant.SystemOutputs.Count];

    public void Update(bool anyFault, bool earthquakeStopped, double? intensity)
    {
        List<(Point, bool)> changed = [];
        for (var i = 0; i < _values.Length; i++)
        {
            var output = inForce.Plant.SystemOutputs[i];
            var active = output.Role switch
            {
                SystemRole.Heartbeat => (long)(clock.Now.Elapsed.TotalSeconds / HeartbeatSeconds) % 2 == 0,
                SystemRole.Siren => earthquakeStopped || intensity >= output.FromIntensity,
                _ => anyFault,
            };
            var value = active == (output.ActiveWhen == CoilValue.On);
            if (value != _values[i])
            {
                _values[i] = value;
                changed.Add((new(output.Module, output.Coil), value));
            }
        }

        interlock.Signal(changed);
    }
}
