using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Seismology;

namespace TResq.Protection.Tests.Remote;

public sealed class RemotePlantTests
{
    private static readonly Plant Works = RemoteRig.Works() with { EewLines = [] };

    [Fact]
    public void Stations_obey_the_stream_rules_and_share_no_port_with_the_site()
    {
        var near = Works.RemoteStations[0];
        var next = Works.RemoteStations[1];
        var plant = Works with
        {
            Seismometers = [new() { Name = "north", Stream = near.Stream with { Channels = ["HNN", "HNE", "HNZ"] } }],
            RemoteStations = [near, next with { Name = "near", Stream = next.Stream with { Listen = null } }],
        };

        Assert.Equivalent(
            (string[])["remoteStations[0].stream.listen", "remoteStations[1].name", "remoteStations[1].stream.listen"],
            Read(plant).Errors.Select(error => error.Place),
            strict: true
        );
    }

    [Fact]
    public void A_rule_with_no_station_in_its_reach_is_warned_of()
    {
        var plant = RemoteRig.Works(new() { NearGal = 40, FarGal = 160 }) with
        {
            EewLines = [],
            RemoteStations = [Works.RemoteStations[2]],
        };

        Assert.EndsWith(
            ": nearGal.",
            Assert.Single(Read(plant).Warnings, warning => warning.Place == "equipment[1].remote").Message.En
        );
    }

    [Fact]
    public void A_server_of_a_pair_hears_only_its_own_stations()
    {
        var plant = Works with
        {
            RemoteStations = [Works.RemoteStations[0] with { Node = "b" }, Works.RemoteStations[1]],
        };

        Assert.Equal("next", Assert.Single(plant.For("a").RemoteStations).Name);
    }

    [Fact]
    public void The_largest_catalogue_fits_a_revision_and_keeps_what_is_near()
    {
        var everywhere =
            from north in Enumerable.Range(0, 250)
            from east in Enumerable.Range(0, 250)
            select (new GeoPoint(22.55 + north / 10.0, 122.55 + east / 10.0), 300.0);
        var swarm = Enumerable.Repeat((new GeoPoint(35.01, 135.01), 12.0), 500);

        var file = Read(Works with { Seismicity = Seismicity.Of("all.csv", everywhere.Concat(swarm), new(35, 135)) });

        var kept = file.Required("plant").Seismicity!.Earthquakes().ToList();
        Assert.Equal(Seismicity.MostCells + 99, kept.Count);
        Assert.Equal(100, kept.Count(quake => quake == (new GeoPoint(35.05, 135.05), 12)));
        Assert.InRange(file.Text.Length, 0, 1 << 20);
    }

    [Theory]
    [InlineData("383 1412 30")]
    [InlineData("383 1412 30 2000000000")]
    [InlineData("383 1412 30 1;north 1412 30 1")]
    public void A_damaged_cell_is_a_mistake(string line) =>
        Assert.Equal(
            "seismicity.cells[0]",
            Assert
                .Single(
                    Read(
                        Works with
                        {
                            Seismicity = new() { Source = "a", Cells = [line] },
                        }
                    ).Errors
                )
                .Place
        );

    private static PlantFile Read(Plant plant) => PlantFile.Read(PlantFile.Write(plant));
}
