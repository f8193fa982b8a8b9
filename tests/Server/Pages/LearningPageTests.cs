using System.Text;
using TResq.BuildingModels.Following;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Sensing;
using TResq.Seismology;
using TResq.Seismology.Measures;
using TResq.Server.Tests.Hosting;
using TResq.Simulator.Distributors;
using TResq.Storage;
using TResq.Storage.Rows;
using TResq.Storage.Waveforms;
using static Microsoft.Playwright.Assertions;

namespace TResq.Server.Tests.Pages;

public sealed class LearningPageTests
{
    private const double Amplification = 3;
    private const double DepthKm = 30;

    [Fact]
    public async Task Stored_earthquakes_raise_a_fault_and_two_proposals_that_act_only_once_an_engineer_saves_them()
    {
        await using var works = new ServedPlant();
        works.Plant = works.Plant with
        {
            Method = Method.Adaptive,
            Seismometers = [Sensor("yard", null), Sensor("upstairs", "fab")],
        };
        await works.StartAsync();
        (double Magnitude, double Period)[] history =
        [
            (5.2, 0.5),
            (5.4, 0.5),
            (4.2, 0.5),
            (5.1, 0.5),
            (7.2, 0.68),
            (5.3, 0.6),
            (5.0, 0.6),
        ];
        foreach (var (day, (magnitude, period)) in history.Index())
        {
            await StoreAsync(works, day, magnitude, period);
        }

        await StoreAsync(works, history.Length, 6, 0.9, lostSeconds: 60);
        await works.StartAsync(settings => settings with { IsDemo = true });
        Text? Fault() =>
            works.Server.Live.Snapshot.Faults.FirstOrDefault(fault => fault.Device == "period of fab")?.Message;
        await Soon.True(() => Fault() is not null);
        Assert.Contains("from 0.50 s to 0.60 s", Fault()!.En);

        await using var browser = await ConsoleBrowser.StartAsync(works.Server.Url);
        var japanese = await browser.OpenAsync("/learning", "ja");
        await Expect(japanese.Locator(".lengthened")).ToContainTextAsync("0.50 秒から 0.60 秒");
        await ConsoleBrowser.InspectAsync(japanese, "learning");

        var page = await browser.OpenAsync();
        await page.FollowAsync("Learning");
        await Expect(page.Locator("#site tbody td:last-child"))
            .ToHaveTextAsync(["Used", "Used", "Used", "Used", "Under M5", "Used", "Used"]);
        await Expect(page.Locator("#incomplete")).ToContainTextAsync($"quake-{history.Length}");
        await ConsoleBrowser.InspectAsync(page, "learning");
        await page.PushAsync("Accept the amplification");
        await Expect(page.Locator("#reason")).ToBeVisibleAsync();
        await page.FollowAsync("Learning");
        await page.PushAsync("Accept the floor's model");
        await page.Locator("#reason").FillAsync("Measured on site");
        Assert.Equal(1, works.Server.Live.Whole.Revision);
        await page.PushAsync("Save and put in force");
        await Soon.True(() => works.Server.Live.Whole.Revision == 2);

        var plant = works.Server.Live.Whole.Plant;
        Assert.InRange(plant.Site.Amplification!.Value / Amplification, 0.85, 1.15);
        Assert.InRange(plant.Floors[0].Oscillator!.Period / 0.6, 0.95, 1.05);
        await Soon.True(() => Fault() is null);
        await page.FollowAsync("Learning");
        await Expect(page.Locator(".proposal")).ToContainTextAsync(["agrees", "agrees"]);
        await Expect(page.Locator(".lengthened")).ToHaveCountAsync(0);

        await japanese.PushAsync("この増幅率を採用");
        await Expect(japanese.GetByText("開き直してください")).ToBeVisibleAsync();
    }

    private static Seismometer Sensor(string name, string? floor) =>
        new()
        {
            Name = name,
            Floor = floor,
            Stream = new()
            {
                Protocol = StreamProtocol.RaspberryShake,
                Listen = StreamedRecordTests.FreeUdpAddress().ToString(),
                CountsPerGal = 1000,
            },
        };

    // As the server keeps an earthquake: its marks and telegram in the journal, and its packets in a file.
    private static async Task StoreAsync(
        ServedPlant works,
        int day,
        double magnitude,
        double period,
        double lostSeconds = 0
    )
    {
        var id = $"quake-{day}";
        var origin = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()).AddDays(day - 10);
        var began = origin.AddSeconds(10);
        var quake = new VirtualQuake($"{20300101000000 + day}", origin, new(38.3, 141.6), DepthKm, magnitude);
        var mw = JmaForecast.MomentMagnitude(magnitude);
        var pgv =
            Amplification
            * JmaForecast.BedrockPgv(
                mw,
                DepthKm,
                JmaForecast.FaultDistanceKm(
                    mw,
                    double.Hypot(DepthKm, new GeoPoint(38.3, 141.6).DistanceKm(new(38.32, 141.02)))
                )
            );
        var shape = new SyntheticMotion(day, 10, 17, 5, 2, 10).Make();
        var ground = shape.Scaled(pgv / RecordMeasures.Of(shape).Peaks.Pgv);
        double[] Upstairs(double[] gal) =>
            Array.ConvertAll(gal, new FloorResponse(FloorModes.One(period, 0.04, 1.2), ground.RateHz).Step);

        // A channel with no noise at all counts as frozen.
        var noise = new Random(day);
        double[] Sensed(double[] gals) => Array.ConvertAll(gals, gal => gal + 0.001 * noise.NextDouble());
        using (var recording = new OpenRecording(new(works.Folder.File("data")), id, began))
        {
            var arrived = origin.AddSeconds(ground.Seconds);
            recording.Write(
                new(
                    arrived,
                    new SamplesHeard(
                        "yard",
                        origin,
                        ground.RateHz,
                        Sensed(ground.North),
                        Sensed(ground.East),
                        ground.Up
                    )
                )
            );
            recording.Write(
                new(
                    arrived,
                    new SamplesHeard(
                        "upstairs",
                        origin.AddSeconds(-0.4),
                        ground.RateHz,
                        Sensed(Upstairs(ground.North)),
                        Sensed(Upstairs(ground.East)),
                        ground.Up
                    )
                )
            );
            recording.Finish(Ending.Complete);
        }

        JournalEntry[] entries =
        [
            new(began, EntryKind.Earthquake, id, Text.Plain("begun"), 1)
            {
                Details = new EarthquakeMark(id, began, Ended: false),
            },
            new(began.AddSeconds(1), EntryKind.Telegram, "main", Text.Plain("heard"), 1)
            {
                Details = new { fate = "acted" },
                Raw = Encoding.ASCII.GetBytes(quake.Code(1, began)),
            },
            new(origin.AddSeconds(ground.Seconds + lostSeconds), EntryKind.Earthquake, id, Text.Plain("ended"), 1)
            {
                Details = new EarthquakeMark(id, began, Ended: true),
            },
        ];
        await works.Server.Store.Journal.AppendAsync(
            [.. entries.Select(entry => JournalRow.Of(entry, ""))],
            TestContext.Current.CancellationToken
        );
    }
}
