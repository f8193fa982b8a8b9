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
        ["Prediction"] = 4,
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
        var used = Assembly
            .Load($"TResq.{part}")
            .GetReferencedAssemblies()
            .Select(name => name.Name!)
            .Where(name => name.StartsWith("TResq", StringComparison.OrdinalIgnoreCase));

        Assert.All(used, name => Assert.True(Floors[name["TResq.".Length..]] < Floors[part], $"{part} uses {name}."));
    }

    [Theory]
    [InlineData("Seismology")]
    [InlineData("BuildingModels")]
    [InlineData("Interlock")]
    [InlineData("Plants")]
    [InlineData("Prediction")]
    [InlineData("Protection")]
    [InlineData("Analysis")]
    public void The_lowest_floors_have_no_socket_file_thread_or_clock(string part)
    {
        using var file = new System.Reflection.PortableExecutable.PEReader(
            File.OpenRead(Assembly.Load($"TResq.{part}").Location)
        );
        var reader = System.Reflection.Metadata.PEReaderExtensions.GetMetadataReader(file);
        var types = reader.TypeReferences.Select(type => reader.GetString(reader.GetTypeReference(type).Name)).ToList();
        var members = reader.MemberReferences.Select(member =>
            reader.GetString(reader.GetMemberReference(member).Name)
        );

        Assert.NotEmpty(types);
        Assert.Empty(
            types.Intersect([
                "Socket",
                "HttpClient",
                "File",
                "FileStream",
                "Directory",
                "Thread",
                "Task",
                "Parallel",
                "Timer",
                "Stopwatch",
                "TimeProvider",
            ])
        );
        Assert.Empty(members.Intersect(["get_Now", "get_UtcNow", "get_Today", "get_TickCount64"]));
    }

    [Theory]
    [InlineData("Seismology")]
    [InlineData("BuildingModels")]
    [InlineData("Interlock")]
    [InlineData("Plants")]
    [InlineData("Prediction")]
    [InlineData("Protection")]
    [InlineData("Analysis")]
    [InlineData("Seismometers")]
    [InlineData("Contacts")]
    [InlineData("EewClient")]
    [InlineData("Runtime")]
    [InlineData("Notifications")]
    [InlineData("Storage")]
    [InlineData("Simulator")]
    [InlineData("Web")]
    [InlineData("Server")]
    public void No_namespaces_of_a_part_use_each_other_in_a_cycle(string part)
    {
        // Razor generates helpers in namespaces of its own, under __Blazor.
        var types = Assembly
            .Load(part == "Server" ? "tresq" : $"TResq.{part}")
            .GetTypes()
            .Where(type => type.Namespace?.StartsWith("__Blazor", StringComparison.Ordinal) == false);

        var circular = NamespaceCycles.Among(types, type => type.Namespace!);

        Assert.True(circular.Count == 0, string.Join('\n', circular));
    }

    [Fact]
    public void A_cycle_is_found_through_a_field_a_type_argument_and_a_method_body()
    {
        Assert.NotEmpty(NamespaceCycles.Among([typeof(First), typeof(Second), typeof(Third)], type => type.Name));
        Assert.Empty(NamespaceCycles.Among([typeof(First), typeof(Second)], type => type.Name));
    }

    private sealed record First(Second? Next);

    private sealed record Second(List<Third[]> Next);

    private sealed class Third
    {
        public static string Describe() => new First(null).ToString();
    }
}
