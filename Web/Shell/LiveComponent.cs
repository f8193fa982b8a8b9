using TResq.Protection.Status;

namespace TResq.Web.Shell;

/// <summary>A component that is redrawn from the decision's newest snapshot. A slow browser skips frames, and delays nobody.</summary>
public abstract class LiveComponent : ConsoleComponent, IDisposable
{
    private PeriodicTimer? _timer;

    internal Snapshot Now { get; private set; } = null!;

    internal virtual TimeSpan Period => TimeSpan.FromMilliseconds(500);

    public void Dispose()
    {
        _timer?.Dispose();
        GC.SuppressFinalize(this);
    }

    internal void Refresh() => Now = Parts.Live.Snapshot;

    protected override void OnInitialized()
    {
        Refresh();
        _ = FollowAsync(_timer = new(Period));
    }

    private async Task FollowAsync(PeriodicTimer timer)
    {
        while (await timer.WaitForNextTickAsync())
        {
            Refresh();
            StateHasChanged();
        }
    }
}
