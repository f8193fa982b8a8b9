using TResq.Plants;
using TResq.Plants.Description;

namespace TResq.Web.Editing;

/// <summary>
/// One person's edits carried onto another's revision. Where both changed a value, the saved one stays, and the place
/// is a clash.
/// </summary>
internal sealed record PlantMerge(Plant Plant, IReadOnlyList<Text> Clashes)
{
    public static PlantMerge Of(Plant start, Plant mine, Plant theirs)
    {
        List<Text> clashes = [];
        return new((Plant)Merge(null, null, start, mine, theirs, clashes)!, clashes);
    }

    private static object? Merge(
        Text? where,
        Type? item,
        object? start,
        object? mine,
        object? theirs,
        List<Text> clashes
    )
    {
        if (PlantPath.Same(start, mine) || PlantPath.Same(mine, theirs))
        {
            return theirs;
        }

        if (PlantPath.Same(start, theirs))
        {
            return mine;
        }

        // A list without names, such as a curve, means something only whole, and so is not merged.
        if (
            item is not null
            && (PlantPath.ByName(start), PlantPath.ByName(mine), PlantPath.ByName(theirs))
                is ({ } first, { } my, { } their)
        )
        {
            var reordered = !first
                .Keys.Where(my.ContainsKey)
                .SequenceEqual(my.Keys.Take(my.Keys.Count(first.ContainsKey)));
            var names = reordered ? my.Keys.Union(their.Keys) : their.Keys.Union(my.Keys);
            var merged = names.Select(name =>
                Merge(
                    PlaceWords.Under(where, Text.Plain(name)),
                    null,
                    first.GetValueOrDefault(name),
                    my.GetValueOrDefault(name),
                    their.GetValueOrDefault(name),
                    clashes
                )
            );
            return PlantPath.ListOf(item, [.. merged.OfType<object>()]);
        }

        if (start is not null && mine is not null && theirs is not null && PlantPath.IsRecord(start.GetType()))
        {
            return PlantPath.With(start, key =>
                Merge(
                    PlaceWords.Under(where, KeyWords.Of(key).Label),
                    PlantPath.ItemType(key),
                    key.Property.GetValue(start),
                    key.Property.GetValue(mine),
                    key.Property.GetValue(theirs),
                    clashes
                )
            );
        }

        clashes.Add(where!);
        return theirs;
    }
}
