using System.Runtime.CompilerServices;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Plants.Reading;

namespace TResq.Web.Editing;

/// <summary>Checks a draft as its file would be checked, once for each state of it.</summary>
internal static class DraftCheck
{
    private static readonly ConditionalWeakTable<Plant, PlantFile> Known = [];

    public static PlantFile Of(Plant plant) => Known.GetValue(plant, Check);

    private static PlantFile Check(Plant plant)
    {
        var file = PlantFile.Read(PlantFile.Write(plant), toServe: true).AsNew();

        // An empty server starts at 0, 0, where no report would ever stop anything.
        List<Problem> unplaced =
        [
            .. new[]
            {
                (Key: "latitude", Degrees: plant.Site.Latitude),
                (Key: "longitude", Degrees: plant.Site.Longitude),
            }
                .Where(axis => axis.Degrees == 0)
                .Select(axis =>
                    Problem.Error($"site.{axis.Key}", "Give the site's position.", "敷地の位置を入力してください。")
                ),
        ];
        if (unplaced.Count > 0)
        {
            return new(file.Text, null, [.. unplaced, .. file.Errors]);
        }

        // It also starts on rock, which is easily left as it is.
        var onRock = Problem.Warning(
            "site",
            "The amplification is 1, which is rock. On softer ground EEW would predict too little.",
            "地盤増幅率が 1（岩盤）です。軟らかい地盤では、速報からの予測が過小になります。"
        );
        return file.Plant is { Site.Amplification: 1 } ? new(file.Text, file.Plant, [.. file.Problems, onRock]) : file;
    }
}
