using System.Collections;
using System.Globalization;
using TResq.Plants;
using TResq.Plants.Reading;

namespace TResq.Web.Editing;

/// <summary>
/// A key's value as it is typed into a field. A list has one entry to a line, or commas between them.
/// </summary>
internal static class FieldText
{
    public static Type TypeOf(RecordKey key) =>
        Nullable.GetUnderlyingType(key.Property.PropertyType) ?? key.Property.PropertyType;

    public static string Of(object? value) =>
        value switch
        {
            IList list => string.Join(", ", PlantPath.Items(list).Select(Of)),
            Enum choice => Array.Find(RecordKeys.Choices(choice.GetType()), known => known.Value.Equals(choice)).Name
                ?? "",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <exception cref="RefusedException">It is no value of the key's type.</exception>
    public static object? Read(RecordKey key, string typed)
    {
        if (string.IsNullOrWhiteSpace(typed) && !key.Required)
        {
            return key.Property.GetValue(Activator.CreateInstance(key.Property.DeclaringType!));
        }

        return PlantPath.ItemType(key) is { } item
            ? PlantPath.ListOf(
                item,
                [
                    .. typed
                        .Split(
                            [',', ';', '\n', '、', '，'],
                            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
                        )
                        .Select(part => One(item, part)),
                ]
            )
            : One(TypeOf(key), typed.Trim());
    }

    private static object One(Type type, string typed)
    {
        var narrow = SavedText.Narrow(typed);
        return type switch
        {
            _ when type == typeof(string) => typed,
            _ when type == typeof(bool) => typed == bool.TrueString,
            _ when type == typeof(int) => int.TryParse(narrow, CultureInfo.InvariantCulture, out var whole)
                ? whole
                : throw Refused("Type a whole number.", "整数を入力してください。"),
            { IsEnum: true } => Array.Find(RecordKeys.Choices(type), choice => choice.Name == typed).Value
                ?? throw Refused("Choose one.", "選択してください。"),
            _ => double.TryParse(narrow, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
                ? number
                : throw Refused("Type a number, such as 1.5.", "1.5 のような数値を入力してください。"),
        };
    }

    private static RefusedException Refused(string en, string ja) => new(new(en, ja));
}
