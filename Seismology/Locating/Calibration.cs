namespace TResq.Seismology.Locating;

/// <summary>What a station's region and its own ground add to a general relation.</summary>
public readonly record struct Terms(double Regional, double Own)
{
    public double Sum => Regional + Own;
}

/// <summary>The root mean square of residuals, on earthquakes left out of the fit.</summary>
public readonly record struct Scatter(double Without, double With);

/// <summary>
/// Fits regional and station terms (Okamoto and Tsuno) to one kind of residual, shrunk toward 0 where earthquakes are
/// few.
/// </summary>
public sealed class Calibration
{
    // The records of one earthquake err together, so a region counts earthquakes and not records.
    private const double RegionKm = 50;
    private const double RegionShrink = 3;
    private const double StationShrink = 3;

    private readonly List<(Station Station, PastQuake Quake, double Residual)> _residuals;
    private readonly Dictionary<
        Station,
        List<(PastQuake Quake, double Weight, double Mean, bool Own, double OwnMean)>
    > _around = [];

    public Calibration(IEnumerable<PastOnset> onsets, Func<PastOnset, double> residual) =>
        _residuals = [.. onsets.Select(past => (past.Station, past.Quake, residual(past)))];

    /// <summary>Each earthquake in turn is predicted with the terms that the others give.</summary>
    public Scatter LeftOut() =>
        new(
            Math.Sqrt(_residuals.Average(row => row.Residual * row.Residual)),
            Math.Sqrt(_residuals.Average(row => Math.Pow(row.Residual - Of(row.Station, row.Quake).Sum, 2)))
        );

    public Terms Of(Station station, PastQuake? leftOut = null)
    {
        if (!_around.TryGetValue(station, out var around))
        {
            _around[station] = around = [
                .. _residuals
                    .GroupBy(row => row.Quake)
                    .Select(rows =>
                    {
                        var others = rows.Where(row => row.Station != station)
                            .Select(row => (Weight: Nearness(row.Station, station), row.Residual))
                            .ToList();
                        var weight = others.Sum(other => other.Weight);
                        var own = rows.Where(row => row.Station == station).Select(row => row.Residual).ToList();
                        return (
                            rows.Key,
                            Math.Min(weight, 1),
                            weight > 0 ? others.Sum(other => other.Weight * other.Residual) / weight : 0,
                            own.Count > 0,
                            own.DefaultIfEmpty().Average()
                        );
                    }),
            ];
        }

        var kept = around.FindAll(quake => quake.Quake != leftOut);
        var regional = kept.Sum(quake => quake.Weight * quake.Mean) / (kept.Sum(quake => quake.Weight) + RegionShrink);
        return new(
            regional,
            kept.Where(quake => quake.Own).Sum(quake => quake.OwnMean - regional)
                / (kept.Count(quake => quake.Own) + StationShrink)
        );
    }

    private static double Nearness(Station a, Station b) =>
        Math.Exp(-0.5 * Math.Pow(a.Place.DistanceKm(b.Place) / RegionKm, 2));
}
