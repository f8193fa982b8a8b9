using TResq.Protection.Description;

namespace TResq.Server.Tests.Commands;

public sealed class BuildingCommandTests
{
    [Fact]
    public async Task The_printed_floors_go_into_a_plant_file_as_they_are()
    {
        var answer = (await CommandRun.Of("building", "--storeys", "3", "--height", "20", "--mount-period", "0.6", "--synthetic", "2", "--json")).JsonLines()[0];
        var plant = PlantFile.Read($$"""
            { "format": 1, "site": { "name": "s", "latitude": 35, "longitude": 139, "amplification": 1 },
              "buildings": {{answer.GetProperty("buildings")}}, "floors": {{answer.GetProperty("floors")}},
              "equipment": [{ "name": "e", "floor": "building RF", "limitGal": 100 }] }
            """).Required("plant");

        Assert.Equal(0.6, answer.GetProperty("periods")[0].GetDouble(), 3);
        Assert.True(plant.Floors[3].Curve[^1].Factor < plant.Floors[3].Curve[0].Factor);
    }

    [Fact]
    public async Task No_storeys_is_refused_by_name()
    {
        var run = await CommandRun.Of("building", "--storeys", "0", "--height", "20");
        Assert.Equal(2, run.Status);
        Assert.Contains("storeys", run.Error);
    }
}
