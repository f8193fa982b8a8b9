namespace TResq.Seismology;

/// <summary>First-arrival times along a straight ray.</summary>
internal static class TravelTimes
{
    public static double PSeconds(double depthKm, double epicentralKm) => double.Hypot(depthKm, epicentralKm) / 6.3;

    public static double SSeconds(double depthKm, double epicentralKm) => double.Hypot(depthKm, epicentralKm) / 3.65;
}
