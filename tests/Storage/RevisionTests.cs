using TResq.Plants.Reading;
using TResq.Storage.Rows;

namespace TResq.Storage.Tests;

public sealed class RevisionTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task Each_revision_comes_back_as_it_was_written(Engine engine)
    {
        using var scratch = new ScratchStore(engine);
        var revisions = scratch.Store.Revisions;
        Assert.Null(await revisions.LatestAsync(Token));
        Assert.Equal(0, await revisions.LatestNumberAsync(Token));

        const string Text = "// 𠮷田工場 '); DROP TABLE revisions; --\r\n{ \"format\":  1 }\n";
        var first = await revisions.AddAsync(Text, 0, "運用者", "First", Token);
        var second = await revisions.AddAsync("{}", 1, "operator", "Second", Token);

        var again = scratch.Reopen().Revisions;
        Assert.Equal((1, Text, "運用者"), (first!.Number, first.Text, first.Author));
        Assert.Equal(first, await again.GetAsync(1, Token));
        Assert.Equal(second, await again.LatestAsync(Token));
        Assert.Null(await again.GetAsync(3, Token));
        Assert.Equal(
            [(2, "Second"), (1, "First")],
            (await again.ListAsync(Token)).Select(heading => (heading.Number, heading.Reason))
        );
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task Of_editors_who_save_at_once_exactly_one_succeeds(Engine engine)
    {
        using var scratch = new ScratchStore(engine);
        var revisions = scratch.Store.Revisions;
        await revisions.AddAsync("base", 0, "a", "", Token);

        var saved = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(editor => revisions.AddAsync($"edit {editor}", 1, "a", "", Token))
        );

        Assert.Equal(Assert.Single(saved.OfType<Revision>()), await revisions.LatestAsync(Token));
        Assert.Null(await revisions.AddAsync("stale", 1, "a", "", Token));
        Assert.Null(await revisions.AddAsync("from nowhere", 7, "a", "", Token));
        Assert.Equal(2, await revisions.LatestNumberAsync(Token));
    }

    [Fact]
    public async Task A_text_that_could_not_be_kept_as_written_is_refused()
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        await Assert.ThrowsAsync<BadInputException>(() =>
            scratch.Store.Revisions.AddAsync("// \0\n{}", 0, "a", "", Token)
        );
        await Assert.ThrowsAsync<BadInputException>(() =>
            scratch.Store.Revisions.AddAsync("{}", 0, "a", new('x', Revisions.MostReasonChars + 1), Token)
        );
    }
}
