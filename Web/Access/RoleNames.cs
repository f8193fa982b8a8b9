using TResq.Plants;
using TResq.Storage.Rows;

namespace TResq.Web.Access;

internal static class RoleNames
{
    public static Text Of(Role? role) =>
        role switch
        {
            Role.Operator => new("operator", "運転員"),
            Role.Engineer => new("engineer", "技術者"),
            Role.Administrator => new("administrator", "管理者"),
            _ => new("viewer", "閲覧者"),
        };
}
