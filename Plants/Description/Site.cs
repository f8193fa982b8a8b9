namespace TResq.Plants.Description;

internal sealed record Site
{
    public required string Name { get; init; }

    [Between(-90, 90)]
    public required double Latitude { get; init; }

    [Between(-180, 180)]
    public required double Longitude { get; init; }

    /// <summary>PGV at the surface over PGV on 600 m/s bedrock.</summary>
    [Between(0.1, 20)]
    public double? Amplification { get; init; }

    [Between(50, 3000)]
    public double? Avs30 { get; init; }

    /// <summary>J-SHIS's amplification, which is over 400 m/s bedrock.</summary>
    [Between(0.1, 10)]
    public double? Arv { get; init; }

    /// <summary>JMA's code of the forecast area that the site lies in.</summary>
    [Between(100, 999)]
    public int? ForecastArea { get; init; }
}
