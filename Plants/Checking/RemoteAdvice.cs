using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Plants.Checking;

/// <summary>Where remote stations, or the rules that rely on them, cannot do what their owner may think.</summary>
internal static class RemoteAdvice
{
    private const double FarthestKm = 1000;

    public static IEnumerable<Problem> Warnings(Plant plant)
    {
        var site = new GeoPoint(plant.Site.Latitude, plant.Site.Longitude);
        var kms = plant.RemoteStations.Select(station => station.Place().DistanceKm(site)).ToList();
        foreach (var (i, km) in kms.Index().Where(km => km.Item > FarthestKm))
        {
            var name = plant.RemoteStations[i].Name;
            yield return Problem.Warning(
                $"remoteStations[{i}]",
                $"{name} is {km:F0} km from the site. Check its position.",
                $"{name} は敷地から {km:F0} km 離れています。位置を確認してください。"
            );
        }

        var nearestKm = kms.DefaultIfEmpty(double.PositiveInfinity).Min();
        foreach (var (i, equipment) in plant.Equipment.Index().Where(entry => entry.Item.Remote is not null))
        {
            var rules = equipment.Remote!;
            (string Key, bool Unheard)[] all =
            [
                ("damageRadius", rules.DamageRadius && kms.Count == 0),
                ("nearGal", rules.NearGal is not null && nearestKm > rules.NearKm),
                ("farGal", rules.FarGal is not null && nearestKm > rules.FarKm),
                ("predictedIntensity", rules.PredictedIntensity is not null && nearestKm > rules.NearKm),
                ("plumIntensity", rules.PlumIntensity is not null && nearestKm > plant.RemoteWarning.PlumKm),
            ];
            if (all.Where(rule => rule.Unheard).Select(rule => rule.Key).ToList() is [_, ..] keys)
            {
                yield return Problem.Warning(
                    $"equipment[{i}].remote",
                    $"No remote station is near enough for these rules of {equipment.Name}: {Text.List(keys).En}.",
                    $"範囲内に遠隔観測点がないため、{equipment.Name} の {Text.List(keys).Ja} は働きません。"
                );
            }
        }
    }
}
