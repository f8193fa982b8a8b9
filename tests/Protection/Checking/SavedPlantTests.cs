using System.Text;
using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Plants.Reading;

namespace TResq.Protection.Tests.Checking;

public sealed class SavedPlantTests
{
    private static readonly string Clean = PlantFile.Write(SoundPlant.With().Plant!);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("shift_jis", false)]
    public void Any_encoding_that_Notepad_saves_reads_the_same(string name, bool marked)
    {
        var encoding = name == "shift_jis" ? SavedText.ShiftJis : Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(SoundPlant.Json.ReplaceLineEndings("\r\n")),
        ];

        Assert.Equal(Clean, PlantFile.Write(PlantFile.Read(bytes).Required("plant")));
    }

    [Theory]
    [InlineData("38.32", "３８．３２")]
    [InlineData("38.32", "'３８．３２'")]
    [InlineData("'votes': 2,", "'votes'：　２，")]
    [InlineData("'votes': 2,", "'votes': 2.0, // 3 台中 '2\n/* 注 */")]
    [InlineData("127.0.0.1:15001", "１２７．０．０．１：１５００１")]
    [InlineData("127.0.0.1:15020", "１２７.０.０.１:15020")]
    [InlineData("'floor': 'fab-1f'", "'floor': 'fab-1f　'")]
    [InlineData("'on'", "'ON',")]
    public void What_people_type_reads_the_same(string clean, string typed) =>
        Assert.Equal(Clean, PlantFile.Write(SoundPlant.With((clean, typed)).Required("plant")));

    [Fact]
    public void A_name_keeps_its_full_width_characters() =>
        Assert.Equal("炉１号", SoundPlant.With(("furnace", "炉１号")).Plant!.Equipment[1].Name);

    [Fact]
    public void A_written_plant_reads_back() =>
        Assert.Equal(Clean, PlantFile.Write(PlantFile.Read(Clean).Required("plant")));

    [Fact]
    public void The_manual_names_every_key_and_choice_outside_module_profiles()
    {
        var manual = File.ReadAllText(Path.Combine(Needs.Checkout, "docs", "plant-file.md"));

        Assert.DoesNotContain(Words(typeof(Plant)), word => !manual.Contains($"`{word}`", StringComparison.Ordinal));
    }

    private static IEnumerable<string> Words(Type type) =>
        type switch
        {
            { IsGenericType: true } => Words(type.GenericTypeArguments[0]),
            _ when type == typeof(ModuleProfile) => [],
            { IsEnum: true } => RecordKeys.Choices(type).Select(choice => choice.Name),
            _ when type.Assembly == typeof(Plant).Assembly => RecordKeys
                .Of(type)
                .SelectMany(key => Words(key.Property.PropertyType).Append(key.Name)),
            _ => [],
        };
}
