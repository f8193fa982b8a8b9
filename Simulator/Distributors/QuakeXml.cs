using TResq.Plants;

namespace TResq.Simulator.Distributors;

/// <summary>Writes a virtual earthquake as JMA's VXSE45 telegram.</summary>
internal static class QuakeXml
{
    private const string Title = "緊急地震速報（地震動予報）";

    public static string Report(VirtualQuake quake, int serial, DateTimeOffset issued, bool final)
    {
        var (rank, magnitudeRank, stations) = quake.OneStation ? (1, 3, 1) : (4, 5, 5);
        var place =
            $"{quake.Epicentre.Latitude:+00.0;-00.0}{quake.Epicentre.Longitude:+000.0;-000.0}{-Math.Round(quake.DepthKm) * 1000:+0;-0;+0}/";
        return Envelope(
            quake,
            serial,
            issued,
            "発表",
            $"""
            <Earthquake>
            <OriginTime>{Time(quake.Origin)}</OriginTime>
            <ArrivalTime>{Time(quake.Origin)}</ArrivalTime>
            <Hypocenter>
            <Area>
            <Name>仮想震源</Name>
            <Code type="震央地名">288</Code>
            <jmx_eb:Coordinate description="仮想震源">{place}</jmx_eb:Coordinate>
            </Area>
            <Accuracy>
            <Epicenter rank="{rank}" rank2="{rank}">NaN</Epicenter>
            <Depth rank="{rank}">NaN</Depth>
            <MagnitudeCalculation rank="{magnitudeRank}">NaN</MagnitudeCalculation>
            <NumberOfMagnitudeCalculation>{stations}</NumberOfMagnitudeCalculation>
            </Accuracy>
            </Hypocenter>
            <jmx_eb:Magnitude type="Mj">{quake.Magnitude:0.0}</jmx_eb:Magnitude>
            </Earthquake>
            {(final ? "<NextAdvisory>この情報をもって、緊急地震速報：最終報とします。</NextAdvisory>" : "")}
            """
        );
    }

    public static string Cancel(VirtualQuake quake, int serial, DateTimeOffset issued) =>
        Envelope(quake, serial, issued, "取消", "<Text>仮想の地震の速報を取り消します。</Text>");

    private static string Time(DateTimeOffset time) => $"{time.ToOffset(Jst.Offset):yyyy-MM-ddTHH:mm:sszzz}";

    private static string Envelope(
        VirtualQuake quake,
        int serial,
        DateTimeOffset issued,
        string infoType,
        string body
    ) =>
        $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
            <Control>
            <Title>{Title}</Title>
            <DateTime>{issued.UtcDateTime:yyyy-MM-ddTHH:mm:ss}Z</DateTime>
            <Status>{(quake.Drill ? "訓練" : "通常")}</Status>
            <EditorialOffice>TResq simulator</EditorialOffice>
            <PublishingOffice>TResq simulator</PublishingOffice>
            </Control>
            <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
            <Title>{Title}</Title>
            <ReportDateTime>{Time(issued)}</ReportDateTime>
            <TargetDateTime>{Time(issued)}</TargetDateTime>
            <EventID>{quake.Id}</EventID>
            <InfoType>{infoType}</InfoType>
            <Serial>{serial}</Serial>
            <InfoKind>緊急地震速報</InfoKind>
            <InfoKindVersion>1.2_0</InfoKindVersion>
            <Headline><Text/></Headline>
            </Head>
            <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/seismology1/" xmlns:jmx_eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
            {body}
            </Body>
            </Report>
            """;
}
