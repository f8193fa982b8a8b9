using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TResq.Tests;

/// <summary>Waits for what happens on real sockets. The limit only ends a failing test; it measures nothing.</summary>
internal static class Soon
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(60);

    public static Task True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        True(() => Task.FromResult(condition()), text);

    public static async Task True(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waited.Elapsed < Limit, $"Never became true: {text}");
            await Task.Delay(5, TestContext.Current.CancellationToken);
        }
    }
}
