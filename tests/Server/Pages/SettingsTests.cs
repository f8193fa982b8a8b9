using System.Text;
using Microsoft.Playwright;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Seismology;
using TResq.Server.Tests.Mail;
using TResq.Storage.Rows;
using static Microsoft.Playwright.Assertions;

namespace TResq.Server.Tests.Pages;

public sealed class SettingsTests : IAsyncLifetime
{
    private readonly ServedPlant _works = new();
    private ConsoleBrowser? _browser;

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await _works.DisposeAsync();
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    [Fact]
    public async Task An_empty_server_is_commissioned_through_the_pages_alone()
    {
        await using var post = new PostOffice(MailSecurity.None);
        var page = await StartAsync("/site", empty: true);
        await TypeAsync(page, ("Site name", "<b>=1+1"), ("Latitude", "north"));
        await Expect(page.GetByLabel("Latitude"))
            .ToHaveAccessibleDescriptionAsync(new System.Text.RegularExpressions.Regex("Type a number"));
        await ConsoleBrowser.InspectAsync(page, "site-empty");
        await TypeAsync(page, ("Latitude", "３８.３２"), ("Longitude", "141.02"));
        await UploadAsync(
            page,
            "ground.csv",
            Encoding.UTF8.GetBytes($"# CODE, JCODE, AVS, ARV\n{MeshCode.Of(new(38.32, 141.02))}, 11, 300.0, 1.28\n")
        );
        await Expect(page.GetByLabel("J-SHIS ARV")).ToHaveValueAsync("1.28");

        await GoAsync(page, "lines");
        await page.PushAsync("Add a line");
        await TypeAsync(page, ("Connect to", _works.Line.Address.ToString()));

        await GoAsync(page, "modules");
        await page.PushAsync("Add a module");
        await page.GetByLabel("Address", new() { Exact = true }).FillAsync(_works.Relays.Address);
        _works.Relays.SetCoil(0, true);
        await page.PushAsync("Add a system output", "Test the connection");
        await Expect(page.GetByText("Nothing was written. Coils on: 0.")).ToBeVisibleAsync();
        Assert.True(_works.Relays.Coil(0));
        _works.Relays.SetCoil(0, false);
        await page.PushAsync("Remove System output 1");

        await GoAsync(page, "mail");
        await page.PushAsync("Set up mail");
        await TypeAsync(
            page,
            ("Mail server", post.Settings.Server),
            ("Sender", post.Settings.From),
            ("Recipients", post.Settings.To[0])
        );
        await page.GetByLabel("Encryption").SelectOptionAsync("none");
        await page.PushAsync("Send a test message");
        await Expect(page.GetByText("accepted it for every recipient")).ToBeVisibleAsync();
        Assert.Contains("<b>=1+1", Assert.Single(post.Received).Message.Subject, StringComparison.Ordinal);

        await ReviewAsync(page);
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Save and put in force" })).ToBeDisabledAsync();
        await ConsoleBrowser.InspectAsync(page, "review-errors");
        await page.Locator("#problems a[href^=floors]").ClickAsync();
        await page.PushAsync("Add a floor");
        await Expect(page.GetByLabel("Factor 1")).ToBeVisibleAsync();
        await ReviewAsync(page);
        await Expect(page.Locator("#problems a")).ToHaveTextAsync(["Equipment"]);

        await page.Locator("#problems a").ClickAsync();
        await page.PushAsync("Add equipment");
        await TypeAsync(page, ("Limit (gal)", "50"));
        await Expect(page.GetByLabel("Stop when")).ToHaveAttributeAsync("aria-invalid", "true");
        await page.GetByLabel("Stop when").SelectOptionAsync("on");
        await ReviewAsync(page);
        await SaveAsync(page, 1);
        await Expect(page.Locator("#state")).ToContainTextAsync("Protected");
        await _works.ShakeAsync(8);
        await Soon.True(() => _works.Relays.Coil(0));
    }

    [Fact]
    public async Task An_empty_server_takes_an_uploaded_plant_and_a_telegram_stops_its_coil()
    {
        var page = await StartAsync("/revisions", empty: true);
        await UploadAsync(page, "plant.json", Encoding.UTF8.GetBytes(PlantFile.Write(_works.Plant)));
        await SaveAsync(page, 1);
        await _works.ShakeAsync();
        await Soon.True(() => _works.Relays.Coil(0));
        Assert.False(_works.Relays.Coil(1));
    }

    [Fact]
    public async Task After_a_curve_is_edited_the_same_earthquake_stops_other_equipment_and_the_old_revision_can_return()
    {
        var page = await StartAsync("/floors");
        await _works.CancelAsync(await _works.ShakeAsync());
        Assert.Equal(["stepper"], await _works.StoppedAsync());

        await TypeAsync(page, ("Factor 1", "300"));
        await ReviewAsync(page);
        await Expect(page.Locator("#changes tbody td"))
            .ToHaveTextAsync(["Floor models › fab › Curve › 1 › Factor", "30", "300"]);
        await Expect(page.Locator("#affected")).ToContainTextAsync("conveyor");
        var rows = Enumerable
            .Range(0, 3000)
            .Select(i => (i < 1500 ? 0 : 30 * Math.Sin(i * Math.PI / 50)) + 0.01 * Math.Sin(i * 1.7))
            .Select((gal, i) => $"{i / 100.0},{gal},{gal / 2},{gal / 3}\n");
        await UploadAsync(
            page,
            "quake.csv",
            Encoding.UTF8.GetBytes("time (s),NS (gal),EW (gal),UD (gal)\n" + string.Concat(rows))
        );
        await Expect(page.Locator("#replays tr", new() { HasText = "conveyor" })).ToContainTextAsync("stops at");
        await ConsoleBrowser.InspectAsync(page, "review");
        await SaveAsync(page, 2);
        await _works.ShakeAsync();
        Assert.Equal(["stepper", "conveyor"], await _works.StoppedAsync());

        await GoAsync(page, "revisions");
        var download = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByRole(AriaRole.Button, new() { Name = "Download" }).Last.ClickAsync()
        );
        Assert.Equal(
            PlantFile.Write(_works.Plant),
            await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken)
        );
        await page.PushAsync("Go back to this");
        await SaveAsync(page, 3);
        Assert.Equal(30, _works.Server.Live.Snapshot.Plant.Floors[0].Curve[0].Factor);
    }

    [Fact]
    public async Task The_second_of_two_editors_sees_what_the_first_saved_and_carries_their_edits_over()
    {
        await _works.StartAsync();
        _browser = await ConsoleBrowser.StartAsync(_works.Server.Url);
        var first = await EngineerAsync("first");
        var second = await EngineerAsync("second");
        await TypeAsync(first, ("Site name", "<b>north"));
        await TypeAsync(second, ("Site name", "south"), ("JMA forecast area", "222"));
        await ReviewAsync(first);
        await ReviewAsync(second);
        await Expect(second.Locator("#changes")).ToContainTextAsync("222");
        await SaveAsync(first, 2);

        await TypeAsync(second, ("Reason for the change", "area"));
        await second.PushAsync("Save and put in force");
        await Expect(second.Locator("#overtaken")).ToContainTextAsync("<b>north");
        await Expect(second.Locator("#overtaken")).ToContainTextAsync("yours are dropped: Site › Site name");
        await ConsoleBrowser.InspectAsync(second, "review-overtaken");
        await second.PushAsync("Carry my edits over");
        await SaveAsync(second, 3);
        Assert.Equal(
            _works.Plant.Site with
            {
                Name = "<b>north",
                ForecastArea = 222,
            },
            _works.Server.Live.Snapshot.Plant.Site
        );
        await GoAsync(second, "revisions");
        await Expect(second.Locator("#history tbody td:nth-child(3)"))
            .ToHaveTextAsync(["second", "first", "tresq serve"]);
        await Expect(second.Locator("#history tbody td:nth-child(4)").First).ToHaveTextAsync("<b>=1+1");
    }

    [Fact]
    public async Task An_uploaded_file_of_2000_tools_is_checked_and_saved_with_its_comments()
    {
        var page = await StartAsync("/revisions");
        await UploadAsync(page, "plant.json", "{ \"format\": 1,\n\"sight\": 2 }"u8.ToArray());
        await Expect(page.Locator("#upload")).ToContainTextAsync("Line 2");

        using var more = new Simulator.Modules.VirtualModule();
        var tools = Enumerable
            .Range(0, 2000)
            .Select(i =>
                ServedPlant.Tool($"装置{i}", 100, 0) with
                {
                    Outputs =
                    [
                        new()
                        {
                            Module = i < 1000 ? "relays" : "more",
                            Coil = i % 1000,
                            StopWhen = CoilValue.On,
                        },
                    ],
                }
            );
        var text =
            "// 第二工場\n"
            + PlantFile.Write(
                _works.Plant with
                {
                    Equipment = [.. tools],
                    Modules =
                    [
                        .. _works.Plant.Modules,
                        new()
                        {
                            Name = "more",
                            Profile = "generic",
                            Address = more.Address,
                        },
                    ],
                }
            );
        await UploadAsync(page, "plant.json", SavedText.ShiftJis.GetBytes(text));
        await Expect(page.Locator("#affected h2")).ToContainTextAsync("2002");
        await SaveAsync(page, 2);
        Assert.Equal(
            text,
            (await _works.Server.Store.Revisions.LatestAsync(TestContext.Current.CancellationToken))!.Text
        );
    }

    [Theory]
    [InlineData(
        "en",
        "Add one with contacts",
        "Add one that streams waveforms",
        "Add a system output",
        "Set up mail",
        "Difference"
    )]
    [InlineData("ja", "接点式を追加", "波形式を追加", "システム出力を追加", "メールを設定", "変更点")]
    public async Task Every_settings_page_passes_axe(
        string language,
        string contacts,
        string stream,
        string output,
        string mail,
        string difference
    )
    {
        var page = await StartAsync("/", language: language);
        foreach (
            var (name, buttons) in new (string, string[])[]
            {
                ("site", []),
                ("lines", []),
                ("seismometers", [contacts, stream]),
                ("modules", [output]),
                ("mail", [mail]),
                ("revisions", [difference]),
            }
        )
        {
            await GoAsync(page, name);
            await page.PushAsync(buttons);
            await Expect(
                    page.Locator(
                        buttons.Length == 0 || name == "modules" ? ".field" : "#difference, [aria-invalid=true]"
                    ).First
                )
                .ToBeVisibleAsync();
            await ConsoleBrowser.InspectAsync(page, name);
        }

        await ReviewAsync(page);
        await ConsoleBrowser.InspectAsync(page, "review-draft");
    }

    private static async Task GoAsync(IPage page, string name)
    {
        await page.Locator($"nav a[href={name}]").ClickAsync();
        await Expect(page.Locator($"nav a[href={name}].active")).ToBeVisibleAsync();
    }

    private static async Task TypeAsync(IPage page, params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
        {
            await page.GetByLabel(label).FillAsync(text);
            await page.GetByLabel(label).BlurAsync();
        }
    }

    // The framework marks a file input once it listens to it.
    private static async Task UploadAsync(IPage page, string name, byte[] bytes)
    {
        await Expect(page.Locator("input[type=file]")).ToHaveJSPropertyAsync("_blazorInputFileNextFileId", 0);
        await page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "text/plain",
                    Buffer = bytes,
                }
            );
    }

    private static async Task ReviewAsync(IPage page)
    {
        await page.Locator("header a[href=review]").ClickAsync();
        await Expect(page.Locator("#changes")).ToBeVisibleAsync();
    }

    private static async Task SaveAsync(IPage page, int revision)
    {
        await TypeAsync(page, ("Reason for the change", "<b>=1+1"));
        await page.PushAsync("Save and put in force");
        await Expect(page.Locator("#saved")).ToContainTextAsync($"Revision {revision} is in force");
    }

    private async Task<IPage> StartAsync(string path, bool empty = false, string language = "en")
    {
        await _works.StartAsync(settings =>
            settings with
            {
                IsDemo = true,
                FirstPlant = empty ? null : settings.FirstPlant,
            }
        );
        _browser = await ConsoleBrowser.StartAsync(_works.Server.Url);
        return await _browser.OpenAsync(path, language);
    }

    private async Task<IPage> EngineerAsync(string name)
    {
        const string Password = "correct horse battery";
        await _works.Server.Store.Accounts.AddAsync(name, Password, Role.Engineer);
        var page = await _browser!.OpenAsync("/site");
        await TypeAsync(page, ("Name", name), ("Password", Password));
        await page.PushAsync("Sign in");
        return page;
    }
}
