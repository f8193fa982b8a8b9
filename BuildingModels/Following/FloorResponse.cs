using TResq.Seismology.Filters;

namespace TResq.BuildingModels.Following;

/// <summary>Follows one component of a floor's absolute acceleration, sample by sample.</summary>
public sealed class FloorResponse(FloorModes floor, double rateHz)
{
    private readonly Oscillator[] _oscillators =
    [
        .. floor.Modes.Select(mode => new Oscillator(mode.PeriodSeconds, mode.Damping, rateHz)),
    ];
    private readonly double[] _shares = [.. floor.Modes.Select(mode => mode.Participation)];
    private readonly double _rigidShare = floor.RigidShare;

    public double Step(double groundGal)
    {
        var gal = _rigidShare * groundGal;
        for (var i = 0; i < _oscillators.Length; i++)
        {
            gal += _shares[i] * _oscillators[i].Step(groundGal);
        }

        return gal;
    }
}

/// <summary>Follows the length of a floor's horizontal acceleration vector.</summary>
public sealed class HorizontalResponse(FloorModes floor, double rateHz)
{
    private readonly FloorResponse _north = new(floor, rateHz);
    private readonly FloorResponse _east = new(floor, rateHz);

    public double Step(double north, double east)
    {
        var n = _north.Step(north);
        var e = _east.Step(east);
        return Math.Sqrt(n * n + e * e);
    }
}
