using System.Globalization;

namespace TResq.Seismology.Tests.Filters;

/// <summary>The 1940 north-south record, as Chopra's Dynamics of Structures tabulates it.</summary>
internal static class ElCentro
{
    public const double RateHz = 50;

    public static double[] Gal() =>
        [
            .. File.ReadLines(Needs.SharedData("formats/elcentro_chopra.csv"))
                .Skip(1)
                .Select(line => 981 * double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture)),
        ];
}
