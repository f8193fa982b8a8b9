using TResq.Protection;
using TResq.Web.Shell;

namespace TResq.Web.Access;

/// <summary>The person behind one open page.</summary>
internal sealed class Visitor(ServerParts parts)
{
    public Language Language { get; } = Languages.Current;

    public string Name => parts.IsDemo ? "demo" : "";

    /// <summary>For showing and hiding. It permits nothing: <see cref="RequireAsync"/> does.</summary>
    public bool May(Role role) => parts.IsDemo || role == Role.Viewer;

    /// <exception cref="RefusedException">The account lacks the role at this moment.</exception>
    public Task RequireAsync(Role role) => May(role) ? Task.CompletedTask : throw new RefusedException(new("Your role does not allow this.", "この操作の権限がありません。"));
}
