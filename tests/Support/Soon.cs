using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TResq.Tests;

/// <summary>Waits for what happens on real sockets. The limit only ends a failing test; it measures nothing.</summary>
internal static class Soon
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(120);

    public static Task True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        PollAsync(() => Task.FromResult(condition()), text, longestPauseMilliseconds: 5);

    /// <summary>Each look costs a request or a query, so a long wait looks less often.</summary>
    public static Task True(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string text = ""
    ) => PollAsync(condition, text, longestPauseMilliseconds: 100);

    private static async Task PollAsync(Func<Task<bool>> condition, string text, int longestPauseMilliseconds)
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waited.Elapsed < Limit, $"Never became true: {text}");
            var pauseMilliseconds = Math.Clamp((int)waited.ElapsedMilliseconds / 10, 5, longestPauseMilliseconds);
            await Task.Delay(pauseMilliseconds, TestContext.Current.CancellationToken);
        }
    }
}
