using TResq.Prediction.Rules;

namespace TResq.Prediction.Predicting;

/// <summary>The places in a seismometer's list of levels. Each level is voted on by itself; 0 is none.</summary>
public static class Level
{
    public const int GroundGal = 0;

    /// <summary>By the paper's equations 2 and 3, in cm/s.</summary>
    public const int Pgv = 1;

    public const int Si = 2;
    public const int Intensity = 3;
    public const int LongPeriodClass = 4;

    /// <summary>Through the alarm filter, as is the next.</summary>
    public const int HorizontalGal = 5;
    public const int VerticalGal = 6;

    /// <summary>The horizontal vector, unfiltered.</summary>
    public const int SidewaysGal = 7;

    private const int FirstFloor = 8;
    private const int PerFloor = Horizon.Count + 2;

    public static int Count(int floors) => FirstFloor + PerFloor * floors;

    /// <summary>
    /// The limit in gal up to which the floor's equipment should stop now, if it needs that horizon to become safe.
    /// It is infinite where the seismometer is past its range.
    /// </summary>
    public static int Predicted(int floor, int horizon = 0) => FirstFloor + PerFloor * floor + horizon;

    /// <summary>The same, for equipment that names no time to safe.</summary>
    public static int Untimed(int floor) => FirstFloor + PerFloor * floor + Horizon.Count;

    /// <summary>The floor's computed motion with its margin, in gal.</summary>
    public static int Near(int floor) => Untimed(floor) + 1;

    public static bool IsPredicted(int level) =>
        level >= FirstFloor && (level - FirstFloor) % PerFloor <= Horizon.Count;

    public static void Raise(ref double level, double value) => level = value > level ? value : level;
}
