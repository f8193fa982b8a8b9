using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace TResq.Web.Shell;

/// <summary>The live parts of one open page.</summary>
internal sealed class LiveParts : List<LiveComponent>;

/// <summary>
/// Shows each scene to its page's live parts. A busy page or a slow browser skips scenes, and delays nobody.
/// </summary>
public sealed class Metronome : ComponentBase, IDisposable
{
    private Scene? _waiting;
    private bool _ended;

    [Inject]
    private Scenes Scenes { get; set; } = null!;

    [Inject]
    private LiveParts Parts { get; set; } = null!;

    public void Dispose()
    {
        _ended = true;
        Scenes.Remove(this);
    }

    internal void Beat(Scene scene)
    {
        if (Interlocked.Exchange(ref _waiting, scene) is null)
        {
            _ = ShowOrEndAsync();
        }
    }

    protected override void OnInitialized() => Scenes.Add(this);

    // Parts that ask from within a drawing join its batch, so a beat is one message to the browser.
    protected override void BuildRenderTree(RenderTreeBuilder builder) => Parts.ForEach(part => part.RedrawIfBehind());

    // A page that cannot be drawn ends, and so shows the lost banner. Left alone, it would show the past as the
    // present.
    private async Task ShowOrEndAsync()
    {
        try
        {
            await InvokeAsync(Show);
        }
        catch (Exception error)
        {
            await DispatchExceptionAsync(error);
        }
    }

    private void Show()
    {
        var scene = Interlocked.Exchange(ref _waiting, null)!;
        var isBehind = false;
        if (_ended)
        {
            return;
        }

        foreach (var part in Parts)
        {
            isBehind |= part.Take(scene);
        }

        if (isBehind)
        {
            StateHasChanged();
        }
    }
}
