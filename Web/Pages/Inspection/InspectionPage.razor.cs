using System.Diagnostics;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Radzen;
using TResq.Analysis.Aftermath;
using TResq.Interlock;
using TResq.Plants;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Status;
using TResq.Protection.Stopping;
using TResq.Storage;
using TResq.Storage.Rows;
using TResq.Web.Earthquakes;
using TResq.Web.Pages.Operation;
using TResq.Web.Shell;

namespace TResq.Web.Pages.Inspection;

public partial class InspectionPage
{
    // Other people answer on other tablets, and on the other server of a pair.
    private static readonly TimeSpan RereadAfter = TimeSpan.FromSeconds(3);

    private readonly Paging _inspecting = new();
    private readonly Paging _under = new();
    private readonly Dictionary<string, string> _notes = [];
    private readonly HashSet<string> _answeredHere = [];
    private readonly HashSet<string> _saving = [];
    private Rounds _rounds = null!;
    private List<EarthquakeHeading>? _headings;
    private List<Round> _sinceStops = [];
    private Round? _round;
    private Worklist? _list;
    private Text? _trouble;
    private Task _reading = Task.CompletedTask;
    private long _readAt;
    private bool _uninspectedOnly;

    /// <summary>
    /// Null for the latest earthquake when the page is opened. A later one is announced, and takes nobody's list away.
    /// </summary>
    [Parameter]
    public string? Id { get; set; }

    [Inject]
    private DialogService Dialogs { get; set; } = null!;

    internal override bool MustRedraw(Scene next) => next.HasChanged(Scene, Aspect.Clock, Aspect.Equipment);

    protected override async Task OnParametersSetAsync()
    {
        await _reading;
        _rounds = new(Parts);
        _headings = null;
        _round = null;
        _list = null;
        _notes.Clear();
        _answeredHere.Clear();
        await RereadAsync();
    }

    protected override Task OnAfterRenderAsync(bool firstRender) =>
        _reading.IsCompleted && Stopwatch.GetElapsedTime(_readAt) > RereadAfter ? RereadAsync() : Task.CompletedTask;

    private Task RereadAsync() => _reading = ReadAfterAsync(_reading);

    // In turn, so that an older reading never overwrites a newer one.
    private async Task ReadAfterAsync(Task earlier)
    {
        await earlier;
        try
        {
            var headings = await Parts.Reports.ListAsync();
            var id = _round?.Heading.Id ?? Id;
            var round = headings.Find(heading => id is null || heading.Id == id) is { } shown
                ? await _rounds.ReadAsync(shown)
                : null;
            var list =
                round is null ? null
                : round.Pieces == _round?.Pieces ? _list
                : Worklist.Of(round.Pieces.Values, await Parts.Store.Inspections.ExperienceAsync(round.Heading.Began));
            _sinceStops = await _rounds.SinceStopsAsync(headings, Parts.Live.Snapshot);
            _headings = headings;
            _round = round;
            _list = list;
            _trouble = null;
        }
        catch (Exception error) when (error is StoreException or RefusedException)
        {
            _trouble = (error as StoreException)?.Reason ?? ((RefusedException)error).Reason;
        }

        _readAt = Stopwatch.GetTimestamp();
    }

    private string NoteOn(Round round, string name) =>
        _notes.GetValueOrDefault(name) ?? round.Standing(name)?.Note ?? "";

    private Hold? HoldOn(EquipmentStatus stop) =>
        stop switch
        {
            { CauseStands: true } => new(new("Cause stands", "原因が継続中")),
            { Damage.Count: > 0 } => new(
                new("Found damaged: an engineer must release it", "被害あり（技術者の解除が必要）")
            ),
            _ => Clearance.HoldOn(stop.Settings.Name, stop.StoppedAt ?? Now.At, _sinceStops),
        };

    private async Task AnswerAsync(Round seen, EquipmentReport piece, InspectionOutcome outcome)
    {
        var name = piece.Name;
        var note = outcome == InspectionOutcome.Withdrawn ? "" : NoteOn(seen, piece.Name).Trim();

        // A double tap is one answer.
        if (
            (seen.Standing(name) is { } standing && (standing.Outcome, standing.Note) == (outcome, note))
            || !_saving.Add(name)
        )
        {
            return;
        }

        await ActAsync(Role.Operator, async () =>
        {
            var given = new Answer(
                seen.Heading.Id,
                name,
                seen.Answers[name].Count() + 1,
                seen.Heading.Began,
                piece.Group,
                piece.ScoredClass,
                outcome,
                note,
                Visitor.Name,
                Parts.Store.Time.GetUtcNow()
            );
            if (outcome == InspectionOutcome.Damaged)
            {
                // The lockout comes first, so that it holds even where the database then fails.
                await LockOutAsync(given);
            }

            var answer = await Parts.Store.Inspections.AddAsync(given);
            Parts.Record(
                new(answer.At, EntryKind.Inspection, name, InspectionWords.ForJournal(answer), Now.Revision)
                {
                    Person = answer.Person,
                    Details = answer,
                }
            );
            _notes.Remove(name);
        });
        _answeredHere.Add(name);
        await RereadAsync();
        _saving.Remove(name);
    }

    private async Task LockOutAsync(Answer damaged)
    {
        var name = damaged.Equipment;
        if (Now.Equipment.Any(equipment => equipment.Settings.Name == name))
        {
            await Parts.Live.AskAsync(new DamageFound(damaged.AsDamage()));
        }
        else
        {
            Tell(
                T(
                    $"The plant has no {name} any more, so nothing is locked out.",
                    $"{name} は現在の構成にないため、リセット禁止にはなりません。"
                )
            );
        }
    }

    private async Task ResetAsync(MouseEventArgs press, List<EquipmentStatus> seen)
    {
        if (await ResetPrompt.ConfirmAsync(this, Dialogs, press, seen) is not { } asked)
        {
            return;
        }

        await ActAsync(Role.Operator, async () =>
        {
            // While the person was deciding, the ground may have shaken again, or a colleague found damage.
            await RereadAsync();
            Refresh();
            var stops = Now.Equipment.ToDictionary(equipment => equipment.Settings.Name);
            var still = seen.Where(was => stops.GetValueOrDefault(was.Settings.Name)?.State == EquipmentState.Stopped)
                .Select(was => stops[was.Settings.Name])
                .ToList();
            Refuse(
                still
                    .Select(stop =>
                        (_trouble ?? HoldOn(stop)?.Reason) is { } reason
                            ? new Hindrance(stop.Settings.Name, reason)
                            : null
                    )
                    .OfType<Hindrance>()
            );
            try
            {
                var outcome = await Parts.Live.ResetAsync(
                    asked with
                    {
                        Equipment = [.. still.Select(stop => stop.Settings.Name)],
                    }
                );
                Refuse([.. outcome.Refused, .. outcome.StillStopped]);
            }
            catch (TimeoutException)
            {
                throw new RefusedException(IRunningPlant.Hung);
            }
        });
        Refresh();
    }

    private static void Refuse(IEnumerable<Hindrance> hindrances)
    {
        var reasons = hindrances
            .GroupBy(hindrance => hindrance.Reason, hindrance => hindrance.Equipment)
            .Take(5)
            .Select(same => (Names: Text.List([.. same]), Reason: same.Key))
            .ToList();
        if (reasons.Count > 0)
        {
            throw new RefusedException(
                Text.Join(
                    reasons.Select(why => new Text(
                        $"{why.Names.En}: {why.Reason.En}",
                        $"{why.Names.Ja}: {why.Reason.Ja}"
                    ))
                )
            );
        }
    }
}
