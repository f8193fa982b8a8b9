namespace TResq.BuildingModels;

/// <summary>A floor's gal per cm/s of ground PGV: linear between its points, flat beyond its ends.</summary>
public sealed class ResponseCurve(IEnumerable<(double Pgv, double Factor)> points)
{
    private readonly (double Pgv, double Factor)[] _points = [.. points.OrderBy(point => point.Pgv)];

    public double Factor(double pgv)
    {
        if (pgv <= _points[0].Pgv)
        {
            return _points[0].Factor;
        }

        for (var i = 1; i < _points.Length; i++)
        {
            var below = _points[i - 1];
            var above = _points[i];
            if (pgv <= above.Pgv)
            {
                return double.Lerp(below.Factor, above.Factor, (pgv - below.Pgv) / (above.Pgv - below.Pgv));
            }
        }

        return _points[^1].Factor;
    }

    public bool IsSame(ResponseCurve other) => _points.AsSpan().SequenceEqual(other._points);

    public double FloorGal(double pgv) => pgv * Factor(pgv);
}
