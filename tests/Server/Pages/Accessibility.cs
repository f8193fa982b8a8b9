using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace TResq.Server.Tests.Pages;

/// <summary>Runs every rule of axe in a page. It loads axe once for each document and fetches only failures.</summary>
internal static class Accessibility
{
    private const string Run = """
        async () => (await axe.run({ resultTypes: ['violations'] })).violations
            .filter(violation => ['serious', 'critical'].includes(violation.impact))
            .map(violation => `${violation.id} at ${violation.nodes[0].html}`)
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    public static async Task<string[]> SeriousFaultsAsync(IPage page)
    {
        if (!await page.EvaluateAsync<bool>("'axe' in window"))
        {
            await page.EvaluateAsync(Axe);
        }

        return await page.EvaluateAsync<string[]>(Run);
    }
}
