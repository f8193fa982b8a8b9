using System.Globalization;
using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Web.Ground;

/// <summary>The surface ground of one 250 m mesh, as J-SHIS gives it.</summary>
/// <param name="Mesh">The ten-digit code.</param>
/// <param name="Avs30">The mean S-wave speed of the top 30 m, in m/s.</param>
/// <param name="Arv">PGV at the surface over PGV on 400 m/s bedrock.</param>
public sealed record GroundMesh(string Mesh, double Avs30, double Arv)
{
    /// <summary>J-SHIS's terms ask that this be shown beside its values.</summary>
    public const string Credit =
        "Source: J-SHIS, National Research Institute for Earth Science and Disaster "
        + "Resilience (防災科学技術研究所 地震ハザードステーション)";

    /// <summary>Over 600 m/s bedrock, as the plant file's key of that name.</summary>
    public double Amplification => SiteAmplification.FromArv(Arv);

    /// <exception cref="BadInputException">The place lies outside Japan.</exception>
    public static string CodeOf(GeoPoint place) =>
        MeshCode.Covers(place)
            ? MeshCode.Of(place)
            : throw new BadInputException(
                $"{place.Latitude} N {place.Longitude} E lies outside J-SHIS's map (20 to 46 N, "
                    + "122 to 154 E). Give the latitude first.",
                $"北緯 {place.Latitude} 度、東経 {place.Longitude} 度は J-SHIS の範囲（北緯 20〜46 度、"
                    + "東経 122〜154 度）の外です。緯度と経度が逆になっていないか確認してください。"
            );

    /// <exception cref="BadInputException">The values stand for water, or for no ground that exists.</exception>
    // csharpier-ignore
    public static GroundMesh Of(string mesh, string avs, string arv) =>
        (Number(avs), Number(arv)) switch
        {
            (0, _) or (_, 0) => throw Water(mesh),
            ( >= 50 and <= 3000 and var speed, >= 0.1 and <= 10 and var factor) => new(mesh, speed, factor),
            _ => throw new BadInputException(
                $"mesh {mesh} has no AVS of 50 to 3000 m/s with an ARV of 0.1 to 10. "
                    + "Is this J-SHIS's surface ground data?",
                $"メッシュ {mesh} の値が範囲（AVS 50〜3000 m/s、ARV 0.1〜10）の外です。"
                    + "J-SHIS の表層地盤データかどうか確認してください。"
            ),
        };

    // Taken as a value, water's zero would predict no shaking for a plant on the coast.
    public static BadInputException Water(string mesh) =>
        new(
            $"J-SHIS has no ground for mesh {mesh}: it is water, or not mapped. "
                + "Try a point of the site farther inland, or take avs30 from a boring log.",
            $"J-SHIS にメッシュ {mesh} の地盤データがありません（水域か未整備）。"
                + "敷地内のより内陸の地点で試すか、ボーリング調査の AVS30 を入力してください。"
        );

    private static double Number(string text) =>
        double.TryParse(SavedText.Narrow(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : double.NaN;
}
