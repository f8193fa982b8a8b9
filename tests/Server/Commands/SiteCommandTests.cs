using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace TResq.Server.Tests.Commands;

public sealed class SiteCommandTests
{
    [Fact]
    public async Task The_ground_is_printed_with_its_credit()
    {
        using var folder = new ScratchFolder();

        var run = await CommandRun.Of(
            "site",
            "３４．９８０２１,",
            "138.37969",
            "--file",
            folder.Write("amp.csv", "5238337032,11,300.5,1.28\n")
        );

        Assert.Equal(0, run.Status);
        Assert.Matches(@"5238337032 +300\.5 +1\.28 +1\.8 [\s\S]*Source: J-SHIS", run.Output);
    }

    [Fact]
    public async Task The_web_API_is_asked_for_the_mesh()
    {
        var (run, asked) = await Ask(
            200,
            """{"features":[{"properties":{"meshcode":"5238337032","JCODE":"11","AVS":"207.5","ARV":"1.75"}}]}"""
        );

        var ground = Assert.Single(run.JsonLines());
        Assert.Equal("/V4/meshinfo.geojson?meshcode=5238337032", asked);
        Assert.Equal(
            (207.5, 1.75, 2.47),
            (
                ground.GetProperty("avs30").GetDouble(),
                ground.GetProperty("arv").GetDouble(),
                ground.GetProperty("amplification").GetDouble()
            )
        );
        Assert.Contains("J-SHIS", ground.GetProperty("credit").GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(200, """{"features":[{"properties":{"AVS":"0","ARV":"0"}}]}""", 2, "water")]
    [InlineData(200, """{"features":[]}""", 2, "water")]
    [InlineData(404, "", 2, "water")]
    [InlineData(403, "", 1, "too many requests")]
    [InlineData(503, "", 1, "HTTP 503")]
    [InlineData(200, "<html>Sign in to the proxy</html>", 1, "not J-SHIS's")]
    [InlineData(200, """{"features":[7]}""", 1, "not J-SHIS's")]
    [InlineData(
        200,
        """{"features":[{"properties":{"meshcode":"5238337031","AVS":"300","ARV":"1.3"}}]}""",
        1,
        "not J-SHIS's"
    )]
    public async Task An_answer_without_ground_prints_no_number(int http, string body, int status, string words)
    {
        var (run, _) = await Ask(http, body);

        Assert.Equal((status, ""), (run.Status, run.Output));
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("141.02 38.32 --file absent.csv", "latitude first")]
    [InlineData("north 141.02 --file absent.csv", "decimal degrees")]
    [InlineData("38.32 141.02 --file absent.csv", "absent.csv: there is no such file")]
    [InlineData("38.32 141.02 --url nonsense", "https://")]
    [InlineData("38.32 141.02", "Say where to look")]
    public async Task A_wrong_argument_is_named(string arguments, string words)
    {
        var run = await CommandRun.Of(["site", .. arguments.Split(' ')]);

        Assert.Equal(2, run.Status);
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    private static async Task<(CommandRun Run, string Asked)> Ask(int status, string body)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var mock = builder.Build();
        var asked = "";
        mock.Run(context =>
        {
            asked = context.Request.Path + context.Request.QueryString;
            context.Response.StatusCode = status;
            return context.Response.WriteAsync(body);
        });
        await mock.StartAsync(TestContext.Current.CancellationToken);
        var run = await CommandRun.Of("site", "34.98021", "138.37969", "--url", $"{mock.Urls.Single()}/V4/", "--json");
        return (run, asked);
    }
}
