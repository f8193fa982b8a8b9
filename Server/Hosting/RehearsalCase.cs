using System.IO.Compression;
using System.Text;
using TResq.Plants;
using TResq.Simulator.Distributors;

namespace TResq.Server.Hosting;

/// <summary>One cause that must stop everything on a rig.</summary>
internal sealed record RehearsalCase(Text Cause, Action<RehearsalRig> Play)
{
    private const double StrongMagnitude = 7.5;
    private const double WeakMagnitude = 3;

    public static IReadOnlyList<RehearsalCase> All { get; } =
    [
        new(new("a contact", "接点"), rig => rig.CloseContact()),
        new(new("a waveform", "波形"), rig => rig.Shake()),
        new(new("a waveform after a weak report", "弱い予報に続く波形"), rig =>
        {
            rig.Send(Quake(WeakMagnitude).Code(1, DateTimeOffset.UtcNow));
            rig.Shake();
        }),
        new(new("an XML telegram", "XML 電文"), rig => rig.Send(Xml())),
        new(new("a DMDATA message", "DMDATA の電文"), rig =>
            rig.Send(
                $$"""{"type":"data","classification":"eew.forecast","head":{"test":false},"format":"xml","compression":"gzip","encoding":"base64","body":"{{Packed(Xml())}}"}"""
            )
        ),
        new(new("a Wolfx message", "Wolfx の電文"), rig =>
            rig.Send($$"""{"type":"jma_eew","OriginalText":"{{Code()}}"}""")
        ),
        new(new("a code telegram", "コード電文"), rig => rig.Send(Code())),
    ];

    public static VirtualQuake Quake(double magnitude) =>
        new(
            "20000101000000",
            DateTimeOffset.UtcNow.AddSeconds(-3),
            RehearsalRig.Place with
            {
                Longitude = RehearsalRig.Place.Longitude + 0.5,
            },
            10,
            magnitude
        );

    // A strong earthquake's reports carry areas, whose reading must be as warm as the rest.
    private static string Code() =>
        Quake(StrongMagnitude)
            .Code(1, DateTimeOffset.UtcNow)
            .Replace(
                "9999=",
                $"EBI {RehearsalRig.Area} S6-5+ 000012 19 220 S5-// ////// 11 9999=",
                StringComparison.Ordinal
            );

    private static string Xml() =>
        Quake(StrongMagnitude)
            .Xml(1, DateTimeOffset.UtcNow)
            .Replace(
                "</Body>",
                $"""
                <Intensity><Forecast><Pref><Area><Code>{RehearsalRig.Area}</Code><Category><Kind><Code>19</Code></Kind></Category>
                <ForecastInt><From>5+</From><To>6-</To></ForecastInt></Area></Pref></Forecast></Intensity></Body>
                """,
                StringComparison.Ordinal
            );

    private static string Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return Convert.ToBase64String(packed.ToArray());
    }
}
