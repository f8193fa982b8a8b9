using Microsoft.AspNetCore.Components;
using Radzen;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Storage;
using TResq.Storage.Rows;
using TResq.Web.Access;
using TResq.Web.Editing;

namespace TResq.Web.Shell;

/// <summary>What every page and part of the console has: its visitor's language, and one guarded way to act.</summary>
public abstract class ConsoleComponent : ComponentBase
{
    [Inject]
    internal Visitor Visitor { get; set; } = null!;

    [Inject]
    internal ServerParts Parts { get; set; } = null!;

    internal Draft Draft => Drafts.Of(Visitor.Name);

    [Inject]
    private Drafts Drafts { get; set; } = null!;

    [Inject]
    private NotificationService Notifications { get; set; } = null!;

    internal string T(string en, string ja) => Visitor.Language == Language.Ja ? ja : en;

    internal string T(Text? text) => text?.In(Visitor.Language) ?? "";

    internal bool May(Role role) => Visitor.May(role);

    internal void Tell(string done) => Notifications.Notify(NotificationSeverity.Info, done, duration: 5000);

    /// <summary>
    /// Does it if the account has the role now, and otherwise says why not. Returns whether it was done.
    /// </summary>
    internal async Task<bool> ActAsync(Role role, Func<Task> action)
    {
        try
        {
            await Visitor.RequireAsync(role);
            await action();
            return true;
        }
        catch (Exception error) when (error is RefusedException or BadInputException or StoreException)
        {
            var reason = error switch
            {
                RefusedException refused => refused.Reason,
                StoreException store => store.Reason,
                _ => ((BadInputException)error).Reason,
            };
            Notifications.Notify(
                NotificationSeverity.Error,
                T("Not done", "実行できません"),
                T(reason),
                duration: 15_000
            );
            return false;
        }
    }

    internal Task<bool> EditAsync(Func<Plant, Plant> change) => ActAsync(Role.Engineer, () =>
        {
            Draft.Change(change);
            return Task.CompletedTask;
        });
}
