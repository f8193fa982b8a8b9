namespace TResq.Seismology;

/// <summary>
/// First-arrival times under Japan, through speeds that are a least-squares fit to the JMA2001 times.
/// </summary>
public static class TravelTimes
{
    private static readonly double[] DepthsKm = [0, 4, 15, 30, 40, 55, 150, 300, 450, 700, 1200];
    private static readonly TravelTable P = new(
        new(DepthsKm, [4.835, 5.778, 6.213, 6.957, 7.499, 7.804, 8.114, 8.555, 9.227, 10.834, 10.834])
    );
    private static readonly TravelTable S = new(
        new(DepthsKm, [2.859, 3.409, 3.631, 4.014, 4.313, 4.409, 4.506, 4.758, 5.105, 6.007, 6.007])
    );

    public static double PSeconds(double depthKm, double epicentralKm) => P.Seconds(depthKm, epicentralKm);

    public static double SSeconds(double depthKm, double epicentralKm) => S.Seconds(depthKm, epicentralKm);
}
