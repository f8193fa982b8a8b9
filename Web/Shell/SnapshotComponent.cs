using Microsoft.AspNetCore.Components;
using TResq.Protection.Status;

namespace TResq.Web.Shell;

/// <summary>A part of a live page, which is handed that page's snapshot.</summary>
public abstract class SnapshotComponent : ConsoleComponent
{
    [CascadingParameter]
    internal Snapshot Now { get; set; } = null!;
}
