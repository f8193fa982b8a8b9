using System.Reflection;

namespace TResq.Server.Tests;

public sealed class LayoutTests
{
    private static readonly Dictionary<string, int> Floors = new()
    {
        ["Seismology"] = 1,
        ["BuildingModels"] = 2,
        ["Interlock"] = 1,
        ["Plants"] = 3,
        ["Protection"] = 5,
        ["Analysis"] = 6,
        ["EewClient"] = 7,
        ["Seismometers"] = 7,
        ["Contacts"] = 7,
        ["Storage"] = 7,
        ["Notifications"] = 8,
        ["Runtime"] = 8,
        ["Web"] = 9,
        ["Simulator"] = 9,
        ["Migrations.Sqlite"] = 8,
        ["Migrations.Postgres"] = 8,
    };

    public static TheoryData<string> Parts => [.. Floors.Keys];

    [Theory]
    [MemberData(nameof(Parts))]
    public void A_part_uses_only_the_floors_below_it(string part)
    {
        var used = Assembly.Load($"TResq.{part}").GetReferencedAssemblies().Select(name => name.Name!).Where(name => name.StartsWith("TResq", StringComparison.OrdinalIgnoreCase));

        Assert.All(used, name => Assert.True(Floors[name["TResq.".Length..]] < Floors[part], $"{part} uses {name}."));
    }

    [Theory]
    [InlineData("Seismology")]
    [InlineData("BuildingModels")]
    [InlineData("Protection")]
    public void The_lowest_floors_have_no_socket_file_thread_or_clock(string part)
    {
        using var file = new System.Reflection.PortableExecutable.PEReader(File.OpenRead(Assembly.Load($"TResq.{part}").Location));
        var reader = System.Reflection.Metadata.PEReaderExtensions.GetMetadataReader(file);
        var types = reader.TypeReferences.Select(type => reader.GetString(reader.GetTypeReference(type).Name)).ToList();
        var members = reader.MemberReferences.Select(member => reader.GetString(reader.GetMemberReference(member).Name));

        Assert.NotEmpty(types);
        Assert.Empty(types.Intersect(["Socket", "HttpClient", "File", "FileStream", "Directory", "Thread", "Task", "Parallel", "Timer", "Stopwatch", "TimeProvider"]));
        Assert.Empty(members.Intersect(["get_Now", "get_UtcNow", "get_Today", "get_TickCount64"]));
    }
}
