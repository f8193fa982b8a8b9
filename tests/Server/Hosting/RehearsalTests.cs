using TResq.Plants;
using TResq.Plants.Description;
using TResq.Server.Hosting;

namespace TResq.Server.Tests.Hosting;

public sealed class RehearsalTests
{
    [Theory]
    [InlineData(false, null)]
    [InlineData(true, "a")]
    public async Task Every_kind_of_stop_reaches_the_rigs_coils(bool published, string? node) =>
        Assert.Null(
            await TroubleAsync(
                RehearsalCase.All,
                TimeSpan.FromMinutes(1),
                published ? Method.Published : Method.Adaptive,
                node
            )
        );

    [Fact]
    public async Task A_cause_that_stops_nothing_fails_the_rehearsal()
    {
        var drill = new RehearsalCase(Text.Plain("a drill"), rig =>
            rig.Send((RehearsalCase.Quake(7.5) with { Drill = true }).Code(1, DateTimeOffset.UtcNow))
        );

        Assert.StartsWith(
            "The rehearsal of a stop by a drill failed (not every coil was written within 2 s)",
            (await TroubleAsync([drill], TimeSpan.FromSeconds(2)))?.En
        );
    }

    [Fact]
    public async Task An_error_on_the_rig_fails_the_rehearsal_and_is_named()
    {
        var broken = new RehearsalCase(Text.Plain("a telegram"), _ =>
            throw new FileNotFoundException("a library is missing")
        );

        Assert.Contains("a library is missing", (await TroubleAsync([broken], TimeSpan.FromMinutes(1)))?.En);
    }

    [Fact]
    public async Task A_rehearsal_is_played_again_only_after_a_failure_or_for_another_method()
    {
        var plays = 0;
        void FailOnce(RehearsalRig rig)
        {
            if (++plays == 1)
            {
                throw new IOException();
            }

            rig.CloseContact();
        }

        var rehearsal = new Rehearsal([new(Text.Plain("a contact"), FailOnce)], TimeSpan.FromMinutes(1), _ => { });
        List<int> played = [];
        foreach (var method in (Method[])[Method.Adaptive, Method.Adaptive, Method.Adaptive, Method.Published])
        {
            await rehearsal.RunAsync(method, null, TestContext.Current.CancellationToken);
            played.Add(plays);
        }

        Assert.Equal([1, 2, 2, 3], played);
    }

    private static async Task<Text?> TroubleAsync(
        IReadOnlyList<RehearsalCase> cases,
        TimeSpan limit,
        Method method = Method.Adaptive,
        string? node = null
    )
    {
        List<Text?> told = [];
        await new Rehearsal(cases, limit, told.Add).RunAsync(method, node, TestContext.Current.CancellationToken);
        return Assert.Single(told);
    }
}
