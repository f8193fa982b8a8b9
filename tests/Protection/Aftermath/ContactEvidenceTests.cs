using TResq.Analysis.Aftermath;
using TResq.Analysis.Replaying;
using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Sensing;
using TResq.Protection.Stopping;

namespace TResq.Protection.Tests.Aftermath;

public sealed class ContactEvidenceTests
{
    private const double UntilItEnds = 150;

    [Fact]
    public void Contacts_that_were_read_throughout_and_stayed_open_clear_the_plant()
    {
        var rig = Warned();
        rig.Wait(UntilItEnds);

        var report = rig.OnlyReport();
        Assert.False(report.IsIncomplete);
        Assert.All(report.Equipment, equipment => Assert.False(equipment.NeedsInspection));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(2)]
    [InlineData(UntilItEnds)]
    public void Contacts_that_went_unread_clear_nothing_even_if_that_was_too_short_for_a_fault(double seconds)
    {
        var rig = Warned();
        rig.Dead.Add("in");
        rig.Wait(seconds);
        rig.Dead.Clear();
        rig.Wait(UntilItEnds);

        var report = rig.OnlyReport();
        report.ClearsNothing();
        Assert.Equal(ShakingSource.Eew, report.Floors[0].Source);
        Assert.Equal(3, report.LostSeismometers.Count);
    }

    [Fact]
    public void A_module_that_comes_back_to_closed_contacts_has_missed_the_start()
    {
        var rig = new Rig();
        rig.Dead.Add("in");
        rig.Wait(10);
        rig.Dead.Clear();
        rig.Shake(2, 2, 2);
        rig.Wait(2);
        rig.Shake();
        rig.Wait(UntilItEnds);

        rig.OnlyReport().ClearsNothing();
    }

    [Fact]
    public void Seismometers_that_are_bypassed_on_the_way_clear_nothing()
    {
        var rig = Warned(Rig.Works with { Seismometers = [Rig.Works.Seismometers[0]] });
        Assert.Null(
            rig.Ask(new BypassAsked(DeviceKind.Seismometer, "meter-0", "repair", TimeSpan.FromHours(1), "engineer"))
        );
        rig.Wait(UntilItEnds);

        rig.OnlyReport().ClearsNothing();
    }

    [Fact]
    public void A_contact_counts_even_if_its_journal_rows_are_lost()
    {
        var rig = Warned();
        rig.Shake(80, 80, 80);
        rig.Shake();
        rig.Wait(UntilItEnds);
        rig.Journal.RemoveAll(entry => entry.Kind == EntryKind.Contacts);

        Assert.All(rig.OnlyReport().Equipment, equipment => Assert.True(equipment.NeedsInspection));
    }

    [Fact]
    public void Contacts_that_closed_well_before_are_no_part_of_the_earthquake()
    {
        var rig = new Rig();
        rig.Shake(80);
        rig.Shake();
        rig.Wait(10);
        rig.Shake(0, 80);
        rig.Shake();
        rig.Wait(10);
        rig.Hear(rig.Report());
        rig.Wait(UntilItEnds);

        Assert.Equal(0, rig.OnlyReport().Floors[0].Gal);
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(5, false)]
    [InlineData(20_000, true)]
    public void A_restart_leaves_one_incomplete_report(double awaySeconds, bool keepsItsEarthquake)
    {
        var rig = Warned();
        rig.Shake(2, 2, 2);
        rig.Shake();
        if (!keepsItsEarthquake)
        {
            ((IOutlet)rig).Remember(rig.Memory! with { Episode = null });
        }

        rig.ClockError = TimeSpan.FromSeconds(awaySeconds);
        rig.Restart();
        rig.Wait(UntilItEnds);

        var report = rig.OnlyReport();
        report.ClearsNothing();
        Assert.True(report.WasInterrupted);
        Assert.True(report.Equipment[0] is { StoppedAt: not null, WasStoppedBefore: false });
    }

    [Fact]
    public void An_earthquake_that_had_stopped_nothing_is_still_ended_after_a_restart()
    {
        var rig = new Rig();
        rig.Hear(rig.Report(magnitude: 5.8));
        rig.Wait(1);
        Assert.Empty(rig.Stopped);
        rig.Restart();
        rig.Wait(UntilItEnds);

        rig.OnlyReport().ClearsNothing();
    }

    [Fact]
    public void An_earthquake_whose_server_never_came_back_clears_nothing()
    {
        var rig = Warned();
        rig.ClockError = TimeSpan.FromHours(1);

        rig.OnlyReport().ClearsNothing();
    }

    [Fact]
    public void In_a_journal_without_accounts_a_module_fault_tells_of_the_loss()
    {
        var rig = Warned();
        rig.Dead.Add("in");
        rig.Wait(UntilItEnds);
        var end = rig.Journal.FindIndex(entry => entry.Details is EarthquakeMark { Ended: true });
        rig.Journal[end] = rig.Journal[end] with
        {
            Details = (EarthquakeMark)rig.Journal[end].Details! with { Sensors = null },
        };

        rig.OnlyReport().ClearsNothing();
    }

    [Fact]
    public void A_stop_is_not_called_timely_when_the_limit_may_have_been_reached_unseen()
    {
        var rig = new Rig();
        rig.Hear(rig.Report());
        rig.Wait(3);
        rig.Dead.Add("in");
        rig.Wait(6);
        rig.Dead.Clear();
        rig.Shake(80, 80, 80);
        rig.Wait(1);
        rig.Shake();
        rig.Wait(UntilItEnds);
        var evidence = Assert.Single(rig.Evidence());

        var report = EarthquakeReport.Of(
            evidence with
            {
                Plant = Rig.Works with { Equipment = [Rig.Works.Equipment[0], Rig.Tool("sturdy", 160, 1)] },
            }
        );
        Assert.Equal([StopVerdict.InTime, null], report.Equipment.Select(equipment => equipment.Verdict));
        Assert.All(report.Equipment, equipment => Assert.Null(equipment.WarningSeconds));
    }

    [Fact]
    public void Replay_and_verdicts_go_by_the_distributors_clock_where_the_servers_is_wrong()
    {
        var rig = new Rig(Rig.Works with { Seismometers = [] }) { ClockError = TimeSpan.FromHours(9) };
        rig.Apply(new LineAlive("main", Rig.Start + rig.Elapsed));
        rig.Wait(100);
        rig.Hear(rig.Report());
        rig.Wait(UntilItEnds);

        var evidence = Assert.Single(rig.Evidence());
        Assert.Single(evidence.Stops);
        Assert.Empty(JournalReplay.Differences(evidence, JournalReplay.Under(evidence, evidence.Plant, 1)));
        Assert.InRange(EarthquakeReport.Of(evidence).Equipment[0].WarningSeconds!.Value, 15, 35);
    }

    // A report has stopped "fragile", and the ground is still.
    private static Rig Warned(Plant? plant = null)
    {
        var rig = new Rig(plant);
        rig.Hear(rig.Report());
        rig.Wait(5);
        return rig;
    }
}
