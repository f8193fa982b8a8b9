using Microsoft.AspNetCore.Components;
using TResq.Protection.Status;

namespace TResq.Web.Shell;

/// <summary>
/// A component that is redrawn from the decision's newest snapshot, when something that it watches has changed.
/// </summary>
public abstract class LiveComponent : ConsoleComponent, IDisposable
{
    private bool _isBehind;

    internal Scene Scene { get; private set; } = null!;

    internal Snapshot Now => Scene.Now;

    [Inject]
    private Scenes Scenes { get; set; } = null!;

    [Inject]
    private LiveParts Page { get; set; } = null!;

    public void Dispose()
    {
        Page.Remove(this);
        GC.SuppressFinalize(this);
    }

    internal void Refresh() => Take(Scenes.Next());

    /// <summary>Returns whether it needs redrawing.</summary>
    internal bool Take(Scene next)
    {
        if (next.Follows(Scene))
        {
            _isBehind = _isBehind || MustRedraw(next);
            Scene = next;
        }

        return _isBehind;
    }

    internal void RedrawIfBehind()
    {
        if (_isBehind)
        {
            _isBehind = false;
            StateHasChanged();
        }
    }

    /// <summary>Asked while <see cref="Scene"/> is still the one before.</summary>
    internal abstract bool MustRedraw(Scene next);

    protected override void OnInitialized()
    {
        Scene = Scenes.Next();
        Page.Add(this);
    }
}
