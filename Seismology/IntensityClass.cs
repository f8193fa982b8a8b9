namespace TResq.Seismology;

/// <summary>The ten classes of JMA's seismic intensity scale.</summary>
public enum IntensityClass
{
    Zero,
    One,
    Two,
    Three,
    Four,
    FiveLower,
    FiveUpper,
    SixLower,
    SixUpper,
    Seven,
}
