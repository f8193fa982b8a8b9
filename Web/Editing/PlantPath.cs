using System.Collections;
using System.Globalization;
using TResq.Plants.Description;
using TResq.Plants.Reading;

namespace TResq.Web.Editing;

/// <summary>
/// Reads and replaces what lies at a place such as <c>modules[2].address</c>. All else is kept as it is.
/// </summary>
internal static class PlantPath
{
    public static string[] Steps(string place) => place.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    public static string Join(string place, string key) => place.Length == 0 ? key : $"{place}.{key}";

    public static bool IsWithin(string place, string around) =>
        place.StartsWith(around, StringComparison.Ordinal)
        && (place.Length == around.Length || place[around.Length] is '.' or '[');

    public static object? Get(Plant plant, string place) => Steps(place).Aggregate((object?)plant, Step);

    public static object? Step(object? from, string step) =>
        from switch
        {
            null => null,
            IList list => int.TryParse(step, CultureInfo.InvariantCulture, out var i) && i < list.Count
                ? list[i]
                : null,
            _ => KeyOf(from, step)?.Property.GetValue(from),
        };

    public static Plant Set(Plant plant, string place, object? value) => (Plant)Set(plant, Steps(place), value)!;

    public static RecordKey? KeyOf(object owner, string name) =>
        Array.Find(RecordKeys.Of(owner.GetType()), key => key.Name == name);

    public static string? NameOf(object? entry) => IsRecord(entry?.GetType()) ? Step(entry, "name") as string : null;

    public static bool IsRecord(Type? type) =>
        type is { IsClass: true } && type != typeof(string) && !type.IsAssignableTo(typeof(IEnumerable));

    /// <summary>Null where the key is no list.</summary>
    public static Type? ItemType(RecordKey key) =>
        key.Property.PropertyType is { IsInterface: true } list ? list.GenericTypeArguments[0] : null;

    public static List<object> Items(object? list) => [.. (list as IEnumerable)?.Cast<object>() ?? []];

    public static Array ListOf(Type item, IReadOnlyList<object> items)
    {
        var list = Array.CreateInstance(item, items.Count);
        Array.Copy(items.ToArray(), list, items.Count);
        return list;
    }

    public static object With(object owner, Func<RecordKey, object?> valueOf)
    {
        var copy = Activator.CreateInstance(owner.GetType())!;
        Array.ForEach(RecordKeys.Of(owner.GetType()), key => key.Property.SetValue(copy, valueOf(key)));
        return copy;
    }

    /// <summary>Equality by content. Records compare their lists by reference.</summary>
    public static bool Same(object? a, object? b) =>
        Equals(a, b)
        || (a, b) switch
        {
            (null, _) or (_, null) => false,
            (IList x, IList y) => x.Count == y.Count && Enumerable.Range(0, x.Count).All(i => Same(x[i], y[i])),
            _ => IsRecord(a.GetType())
                && RecordKeys.Of(a.GetType()).All(key => Same(key.Property.GetValue(a), key.Property.GetValue(b))),
        };

    /// <summary>A list's entries by name, in their order. Null unless each has a name of its own.</summary>
    public static OrderedDictionary<string, object>? ByName(object? list)
    {
        OrderedDictionary<string, object> named = [];
        return list is IList && Items(list).TrueForAll(item => NameOf(item) is { } name && named.TryAdd(name, item))
            ? named
            : null;
    }

    private static object? Set(object? owner, string[] steps, object? value) =>
        (steps, owner) switch
        {
            ([], _) => value,
            (_, IList list)
                when Step(list, steps[0]) is { } item && int.Parse(steps[0], CultureInfo.InvariantCulture) is var at =>
                ListOf(
                    item.GetType(),
                    [.. Items(list).Select((other, i) => i == at ? Set(item, steps[1..], value)! : other)]
                ),
            (_, not (null or IList)) => With(owner, key =>
                key.Name == steps[0]
                    ? Set(key.Property.GetValue(owner), steps[1..], value)
                    : key.Property.GetValue(owner)
            ),
            _ => throw FormEdits.Moved(),
        };
}
