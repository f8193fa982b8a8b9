namespace TResq.Protection.OnSite;

/// <summary>The places in a seismometer's list of levels. Each level is voted on by itself; 0 is none.</summary>
internal static class Level
{
    public const int GroundGal = 0;

    /// <summary>By the paper's equations 2 and 3, in cm/s.</summary>
    public const int Pgv = 1;

    public const int Si = 2;
    public const int Intensity = 3;
    public const int LongPeriodClass = 4;
    public const int HorizontalGal = 5;
    public const int VerticalGal = 6;

    private const int FirstFloor = 7;

    public static int Count(int floors) => FirstFloor + 2 * floors;

    /// <summary>What the floor may reach, in gal. Infinite where the seismometer is past its range.</summary>
    public static int Predicted(int floor) => FirstFloor + 2 * floor;

    /// <summary>The floor's computed motion with its margin, in gal.</summary>
    public static int Near(int floor) => FirstFloor + 2 * floor + 1;
}
