using TResq.Plants.Checking;

namespace TResq.Server.Tests.Commands;

public sealed class InitCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_starter_passes_check_with_no_warning_and_stays_on_loopback()
    {
        var path = _folder.File("plant.json");

        Assert.Equal(0, (await CommandRun.Of("init", path)).Status);

        Assert.Equal(new(0, "", ""), await CommandRun.Of("check", path, "--json"));
        var plant = PlantFile.Read(File.ReadAllBytes(path), toServe: true).Required(path);
        string?[] addresses =
        [
            plant.Mail!.Server,
            .. plant.Modules.Select(module => module.Address),
            .. plant.EewLines.Select(line => line.Listen),
        ];
        Assert.All(addresses, address => Assert.StartsWith("127.0.0.1:", address, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_file_that_exists_is_never_overwritten()
    {
        var path = _folder.Write("plant.json", "mine");

        var run = await CommandRun.Of("init", path);

        Assert.Equal((2, "mine"), (run.Status, File.ReadAllText(path)));
        Assert.Contains("exists already", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_folder_that_is_absent_is_bad_input() =>
        Assert.Equal(2, (await CommandRun.Of("init", _folder.File("absent/plant.json"))).Status);
}
