using TResq.Plants;
using TResq.Seismology;

namespace TResq.Simulator.Distributors;

/// <summary>
/// An invented earthquake, and the telegrams that JMA would issue for it. Use <c>with</c> to let a later report differ.
/// </summary>
/// <param name="Id">Fourteen digits.</param>
public sealed record VirtualQuake(
    string Id,
    DateTimeOffset Origin,
    GeoPoint Epicentre,
    double DepthKm,
    double Magnitude
)
{
    public bool Drill { get; init; }

    public bool OneStation { get; init; }

    public string Code(int serial, DateTimeOffset issued, bool final = false)
    {
        var (type, ranks) = OneStation ? (36, "11311") : (37, "44554");
        var latitude = $"{(Epicentre.Latitude < 0 ? 'S' : 'N')}{Math.Abs(Epicentre.Latitude) * 10:000}";
        var longitude = $"{(Epicentre.Longitude < 0 ? 'W' : 'E')}{Math.Abs(Epicentre.Longitude) * 10:0000}";
        return CodeTelegram(
            $"{type} 03 0",
            serial,
            issued,
            final,
            $"288 {latitude} {longitude} {DepthKm:000} {Magnitude * 10:00} // RK{ranks} RT10///"
        );
    }

    public string CancelCode(int serial, DateTimeOffset issued) =>
        CodeTelegram("39 03 1", serial, issued, final: false, "/// //// ///// /// // // RK///// RT/////");

    public string Xml(int serial, DateTimeOffset issued, bool final = false) =>
        QuakeXml.Report(this, serial, issued, final);

    public string CancelXml(int serial, DateTimeOffset issued) => QuakeXml.Cancel(this, serial, issued);

    private string CodeTelegram(string start, int serial, DateTimeOffset issued, bool final, string source)
    {
        // From 100 on, the tens are written A to Z.
        var number = serial < 100 ? $"{serial:00}" : $"{(char)('A' + (serial / 10) - 10)}{serial % 10}";
        var times = $"{issued.ToOffset(Jst.Offset):yyMMddHHmmss} C11 {Origin.ToOffset(Jst.Offset):yyMMddHHmmss}";
        return $"{start}{(Drill ? 1 : 0)} {times} ND{Id} NCN{(final ? 9 : 0)}{number} "
            + $"JD////////////// JN/// {source} RC///// 9999=";
    }
}
