namespace TResq.BuildingModels.Structures;

/// <summary>An elastic, perfectly plastic part of a spring.</summary>
public readonly record struct Slider(double KnPerM, double YieldKn);

/// <summary>
/// A storey's shear spring: a linear part and up to two sliders side by side, which gives Masing's hysteresis.
/// </summary>
public readonly record struct Spring(double LastKnPerM, Slider First = default, Slider Second = default)
{
    public double InitialKnPerM => LastKnPerM + First.KnPerM + Second.KnPerM;

    public static Spring Bilinear(double knPerM, double yieldKn, double lastRatio) =>
        new(lastRatio * knPerM, new((1 - lastRatio) * knPerM, (1 - lastRatio) * yieldKn));

    public static Spring Trilinear(double knPerM, double crackKn, double crackedRatio, double yieldKn, double lastRatio)
    {
        var cracked = crackedRatio * knPerM;
        var last = lastRatio * knPerM;
        var crackM = crackKn / knPerM;
        var yieldM = crackM + (yieldKn - crackKn) / cracked;
        return new(
            last,
            new(knPerM - cracked, (knPerM - cracked) * crackM),
            new(cracked - last, (cracked - last) * yieldM)
        );
    }
}
