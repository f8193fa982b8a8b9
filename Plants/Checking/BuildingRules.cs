using TResq.Plants.Description;
using TResq.Plants.Reading;

namespace TResq.Plants.Checking;

/// <summary>What must hold of buildings, and of the floors derived from them.</summary>
internal static class BuildingRules
{
    public static IEnumerable<Problem> Errors(Plant plant) =>
        [
            .. plant.Buildings.SelectMany((building, i) => Errors(building, $"buildings[{i}].")),
            .. plant.Floors.SelectMany(
                (floor, i) =>
                    floor.DerivedFrom is { } source ? Errors(source, plant.Buildings, $"floors[{i}].derivedFrom.") : []
            ),
        ];

    public static IEnumerable<Problem> Errors(Building building, string prefix)
    {
        if (building.QuickStart is null == building.Table is null)
        {
            yield return Problem.Error(
                prefix + "table",
                "Give exactly one of \"quickStart\" and \"table\".",
                "quickStart と table のうち一つだけを指定してください。"
            );
        }

        foreach (var (i, storey) in (building.Table ?? []).Index().Where(entry => entry.Item.CrackKn is not null))
        {
            if (!(storey.CrackKn < storey.YieldKn))
            {
                yield return Problem.Error(
                    $"{prefix}table[{i}].crackKn",
                    "A cracking force needs a larger yield force.",
                    "ひび割れ耐力には、それより大きい降伏耐力が必要です。"
                );
            }

            if (storey.CrackedRatio < storey.YieldedRatio)
            {
                yield return Problem.Error(
                    $"{prefix}table[{i}].crackedRatio",
                    "A storey cannot be stiffer after yield than after cracking.",
                    "降伏後の剛性はひび割れ後の剛性以下にしてください。"
                );
            }
        }
    }

    public static IEnumerable<Problem> Errors(FloorSource source, IEnumerable<Building> buildings, string prefix) =>
        buildings.FirstOrDefault(building => building.Name == source.Building)?.StoreyCount() switch
        {
            null =>
            [
                Problem.Error(
                    prefix + "building",
                    $"No building is named \"{source.Building}\".",
                    $"「{source.Building}」という建物はありません。"
                ),
            ],
            int roof when source.Level > roof =>
            [
                Problem.Error(prefix + "level", $"The roof is level {roof}.", $"屋上はレベル {roof} です。"),
            ],
            _ => [],
        };
}
