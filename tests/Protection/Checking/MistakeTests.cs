using System.Text.Json.Nodes;
using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;

namespace TResq.Protection.Tests.Checking;

public sealed class MistakeTests
{
    [Fact]
    public void A_sound_plant_has_no_problem() => Assert.Empty(SoundPlant.With().Problems);

    [Theory]
    [InlineData("'format': 1", "'format': 2, 'future': 1", 2, "format", "newer TResq")]
    [InlineData("'format': 1", "'format': 0", 2, "format", "must be 1")]
    [InlineData("'format': 1,", "", 1, "format", "required")]
    [InlineData("'format': 1,", "'format': 1", 3, "", "not JSON")]
    [InlineData("38.32", "141.02", 3, "site.latitude", "between -90 and 90")]
    [InlineData("1.6", "0", 3, "site.amplification", "between")]
    [InlineData("1.6", "'1,6'", 3, "site.amplification", "not a number")]
    [InlineData("1.6", "1.6, 'arv': 1.2", 3, "site", "exactly one")]
    [InlineData("'amplification': 1.6,", "", 3, "site", "exactly one")]
    [InlineData("127.0.0.1:15001", "127.0.0.1", 5, "eewLines[0].listen", "port")]
    [InlineData("15001'", "15001', 'connect': '127.0.0.1:1'", 5, "eewLines[0].protocol", "exactly one")]
    [InlineData("15001'", "15001', 'allowFrom': ['127.1']", 5, "eewLines[0].allowFrom[0]", "neither")]
    [InlineData("15001'", "15001', 'apiKeyVariable': 'KEY'", 5, "eewLines[0].apiKeyVariable", "no meaning")]
    [InlineData("'dmdata'", "'dmdatta'", 6, "eewLines[1].protocol", "\"dmdata\"")]
    [InlineData(
        "'dmdata', 'apiKeyVariable': 'DMDATA_API_KEY'",
        "'jma-socket', 'listen': '0.0.0.0:15001'",
        6,
        "eewLines[1].listen",
        "same address"
    )]
    [InlineData("'backup'", "'main'", 6, "eewLines[1].name", "same name")]
    [InlineData("'generic'", "'genric'", 8, "modules[0].profile", "generic")]
    [InlineData("15021", "15020", 9, "modules[1].address", "same address")]
    [InlineData("15021", "70000", 9, "modules[1].address", "host:port")]
    [InlineData("'module': 'inputs'", "'module': 'input'", 11, "seismometers[0].module", "Did you mean \"inputs\"")]
    [InlineData(
        "'module': 'inputs'",
        "'module': 'ｉｎｐｕｔｓ'",
        11,
        "seismometers[0].module",
        "Did you mean \"inputs\""
    )]
    [InlineData("'gal': 150", "'gal': 2", 11, "seismometers[0].contacts[1].gal", "same level")]
    [InlineData(
        "'input': 2",
        "'input': 1",
        12,
        "seismometers[1].contacts[0].input",
        "seismometers[0].contacts[1].input"
    )]
    [InlineData("'votes': 2", "'votes': 3", 13, "votes", "from 2 seismometers")]
    [InlineData("'votes': 2", "'vote': 2", 13, "vote", "Did you mean \"votes\"")]
    [InlineData("'votes': 2", "'votes': 2, 'votes': 1", 13, "votes", "twice")]
    [InlineData("'pgv': 50", "'pgv': 5", 14, "floors[0].curve[1].pgv", "same PGV")]
    [InlineData(
        "'pgv': 5, 'factor': 30 }, { 'pgv': 50",
        "'pgv': 'x', 'factor': 30 }, { 'pgv': 0",
        14,
        "floors[0].curve[0].pgv",
        "not a number"
    )]
    [InlineData("'floor': 'fab-1f'", "'floor': 'fab-1F'", 16, "equipment[0].floor", "Did you mean \"fab-1f\"")]
    [InlineData("'limitGal': 100", "'limitGal': 1e999", 16, "equipment[0].limitGal", "not a number")]
    [InlineData("'limitGal': 100", "'limitGal': null", 16, "equipment[0].limitGal", "required")]
    [InlineData("'coil': 1", "'coil': 1.5", 16, "equipment[0].outputs[0].coil", "whole number")]
    [InlineData("'coil': 1, ", "", 16, "equipment[0].outputs[0].coil", "required")]
    [InlineData("'coil': 1", "'coil': 5000", 16, "equipment[0].outputs[0].coil", "no 5000")]
    [InlineData(", 'stopWhen': 'on'", "", 16, "equipment[0].outputs[0].stopWhen", "required")]
    [InlineData("'stopWhen': 'on'", "'stopWhen': true", 16, "equipment[0].outputs[0].stopWhen", "\"on\"")]
    [InlineData("'coil': 0", "'coil': 1", 17, "equipment[1].outputs[0].coil", "same channel")]
    [InlineData("'furnace'", "'a\\nb'", 17, "equipment[1].name", "control character")]
    [InlineData("admin@plant.example", "a@plant.example, b@plant.example", 18, "mail.to[0]", "one mail address")]
    [InlineData("['admin@plant.example']", "'admin@plant.example'", 18, "mail.to", "list")]
    [InlineData("'from'", "'user': 'tresq', 'from'", 18, "mail.passwordVariable", "environment variable")]
    public void A_mistake_is_named_once_with_its_place(string sound, string wrong, int line, string place, string words)
    {
        var file = SoundPlant.With((sound, wrong));

        var problem = Assert.Single(file.Errors);
        Assert.Null(file.Plant);
        Assert.Equal((line, place), (problem.Line, problem.Place));
        Assert.Contains(words, problem.Message.En, StringComparison.Ordinal);
        Assert.NotEqual(problem.Message.En, problem.Message.Ja);
    }

    [Fact]
    public void All_mistakes_are_found_in_one_reading_in_the_files_order()
    {
        var file = SoundPlant.With(
            ("'limitGal': 250", "'limitGal': -1"),
            ("'votes': 2", "'votes': 5"),
            ("38.32", "'north'")
        );

        Assert.Equal(["site.latitude", "votes", "equipment[1].limitGal"], file.Errors.Select(error => error.Place));
    }

    [Fact]
    public void Modules_behind_one_gateway_are_told_apart_by_their_profiles_units() =>
        Assert.Empty(
            SoundPlant
                .With(
                    ("'generic', 'address': '127.0.0.1:15021'", "'second', 'address': '127.0.0.1:15020'"),
                    ("'votes'", "'profiles': [{ 'name': 'second', 'outputs': 8, 'unit': 2 }], 'votes'")
                )
                .Problems
        );

    [Fact]
    public void A_secret_put_in_place_of_its_variable_is_not_repeated() =>
        Assert.DoesNotContain(
            "s3cret",
            Assert.Single(SoundPlant.With(("DMDATA_API_KEY", "AKe.s3cret")).Errors).ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Equipment_without_an_output_can_be_studied_but_not_served()
    {
        var file = SoundPlant.With((", 'outputs': [{ 'module': 'relays', 'coil': 1, 'stopWhen': 'on' }]", ""));

        Assert.Equal("equipment[0]", Assert.Single(file.Warnings).Place);
        Assert.Equal("equipment[0].outputs", Assert.Single(PlantFile.Read(file.Text, toServe: true).Errors).Place);
    }

    [Theory]
    [InlineData("")]
    [InlineData("// nothing")]
    [InlineData("[]")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("{} {}")]
    [InlineData("{\"a\": \"\\ud800\"}")]
    [InlineData("[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]")]
    public void Text_that_is_no_plant_is_refused(string text) => Assert.NotEmpty(PlantFile.Read(text).Errors);

    [Fact]
    public void Any_value_in_any_place_gives_a_plant_or_an_error()
    {
        string[] values =
        [
            "null",
            "true",
            "-1",
            "0",
            "1e30",
            "0.5",
            "\"\"",
            "\"x\"",
            "\":\"",
            "\"[::1]:1\"",
            "\"@\"",
            "[]",
            "[null]",
            "[{}]",
            "{}",
        ];
        var places = Nodes(JsonNode.Parse(SoundPlant.Json)!).Count();
        foreach (
            var (place, value) in Enumerable
                .Range(0, places)
                .SelectMany(place => values.Select(value => (place, value)))
        )
        {
            var json = JsonNode.Parse(SoundPlant.Json)!;
            Nodes(json).ElementAt(place).ReplaceWith(JsonNode.Parse(value));

            var file = PlantFile.Read(json.ToJsonString());

            Assert.True(file.Plant is null == file.Errors.Any(), json.ToJsonString());
        }
    }

    private static IEnumerable<JsonNode> Nodes(JsonNode node) =>
        (node as JsonArray ?? (node as JsonObject)?.Select(member => member.Value) ?? []).SelectMany(child =>
            Nodes(child!).Prepend(child!)
        );
}
