using System.Runtime.CompilerServices;
using TResq.Protection.Checking;
using TResq.Protection.Description;

namespace TResq.Web.Editing;

/// <summary>Checks a draft as its file would be checked, once for each state of it.</summary>
internal static class DraftCheck
{
    private static readonly ConditionalWeakTable<Plant, PlantFile> Known = [];

    public static PlantFile Of(Plant plant) => Known.GetValue(plant, Check);

    private static PlantFile Check(Plant plant)
    {
        var file = PlantFile.Read(PlantFile.Write(plant), toServe: true);

        // An empty server starts at 0, 0, where no report would ever stop anything.
        List<Problem> unplaced =
        [
            .. new[] { (Key: "latitude", Degrees: plant.Site.Latitude), (Key: "longitude", Degrees: plant.Site.Longitude) }.Where(axis => axis.Degrees == 0)
                .Select(axis => Problem.Error($"site.{axis.Key}", "Give the site's position.", "敷地の位置を入力してください。")),
        ];
        return unplaced.Count == 0 ? file : new(file.Text, null, [.. unplaced, .. file.Errors]);
    }
}
