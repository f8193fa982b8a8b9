using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Protection.Status;

namespace TResq.Protection.Tests.Supervising;

public sealed class VerdictTests
{
    [Fact]
    public void A_plant_is_protected_only_once_every_device_has_answered()
    {
        Assert.Equal(Cover.Starting, ProtectionVerdict.Of(new Rig().Snapshot).Level);
        Assert.Equal(Cover.Protected, ProtectionVerdict.Of(Connected().Snapshot).Level);
    }

    [Fact]
    public void A_stop_does_not_hide_that_no_output_module_answers()
    {
        var rig = Connected();
        rig.Hear(rig.Report());
        rig.Wait(1);
        Assert.Equal(Cover.Stopped, ProtectionVerdict.Of(rig.Snapshot).Level);

        rig.Dead.Add("out");
        rig.Wait(5);
        var verdict = ProtectionVerdict.Of(rig.Snapshot);
        Assert.Equal(Cover.NotProtected, verdict.Level);
        Assert.Matches("no stop can be sent.*1 of 2.*1 stop is not confirmed", verdict.Why.En);
    }

    [Fact]
    public void A_stop_does_not_hide_that_nothing_hears_the_next_earthquake()
    {
        var rig = Connected(Rig.Works with { Seismometers = [] });
        rig.Hear(rig.Report());
        rig.Apply(new LineDown("main", Text.Plain("closed")));
        Bypass(rig, DeviceKind.Line, "backup");

        Assert.Equal(Cover.NotProtected, ProtectionVerdict.Of(rig.Snapshot).Level);
    }

    [Fact]
    public void A_seismometer_that_has_no_vote_is_no_protection()
    {
        var rig = new Rig(
            Rig.Works with
            {
                EewLines = [],
                Seismometers = [Rig.Works.Seismometers[0] with { Floor = "fab" }],
            }
        );

        Assert.Equal(
            (Health.Sound, Cover.NotProtected),
            (rig.Snapshot.Seismometers[0].Health, ProtectionVerdict.Of(rig.Snapshot).Level)
        );
    }

    [Fact]
    public void With_all_equipment_bypassed_the_plant_is_not_protected()
    {
        var rig = Connected();
        Bypass(rig, DeviceKind.Equipment, "fragile");
        Assert.Equal(Cover.Degraded, ProtectionVerdict.Of(rig.Snapshot).Level);

        Bypass(rig, DeviceKind.Equipment, "sturdy");
        Assert.Equal(Cover.NotProtected, ProtectionVerdict.Of(rig.Snapshot).Level);
    }

    [Fact]
    public void The_worst_fault_is_named_however_old_the_others_are()
    {
        var second = Rig.Works.Equipment[1] with
        {
            Outputs = [Rig.Works.Equipment[1].Outputs[0] with { Module = "in" }],
        };
        var rig = Connected(Rig.Works with { Equipment = [Rig.Works.Equipment[0], second] });
        string Named()
        {
            rig.Wait(5);
            return ProtectionVerdict.Of(rig.Snapshot).Why.En;
        }

        rig.Apply(new PartReported("mail", Text.Plain("Mail waits.")));
        Assert.Equal("Mail waits.", Named());

        rig.Apply(new LineDown("backup", Text.Plain("closed")));
        Assert.StartsWith("The EEW line backup is lost", Named());

        rig.Dead.Add("out");
        Assert.StartsWith("The module out does not answer", Named());

        rig.Apply(new PartReported("lag", Text.Plain("It lags.")));
        Assert.Equal("It lags. (and 3 more)", Named());
        Assert.Contains("a stop may come late", rig.Mails[^1].Body.En);
    }

    [Fact]
    public void No_mail_says_that_stops_reach_a_coil_that_does_not_take_them()
    {
        var rig = Connected();
        rig.Welded = true;
        rig.Hear(rig.Report());
        rig.Wait(5);

        Assert.Contains("The stop of fragile is ordered, but not confirmed", rig.Mails[0].Body.En);
        Assert.Contains("Stops cannot reach fragile.", rig.Mails[^1].Body.En);
    }

    [Fact]
    public void No_mail_says_that_stops_reach_a_module_that_has_never_answered()
    {
        var rig = new Rig();
        rig.Dead.Add("out");
        rig.Restart();
        rig.Apply(new PartReported("disk", Text.Plain("It is full.")));
        rig.Wait(2);

        Assert.Contains("The outputs of fragile, sturdy have not answered yet", rig.Mails.Single().Body.En);
    }

    [Fact]
    public void A_stop_is_confirmed_only_while_its_feedback_agrees()
    {
        var tool = Rig.Works.Equipment[0];
        var output = tool.Outputs[0] with
        {
            Feedback = new()
            {
                Module = "in",
                Input = 15,
                StoppedWhen = ContactState.Closed,
            },
        };
        var rig = Connected(Rig.Works with { Equipment = [tool with { Outputs = [output] }] });
        bool IsConfirmedAfter(double seconds)
        {
            rig.Wait(seconds);
            return rig.Snapshot.Equipment[0].IsStopConfirmed;
        }

        rig.Hear(rig.Report());
        Assert.False(IsConfirmedAfter(0.5));

        rig.Inputs[15] = true;
        Assert.True(IsConfirmedAfter(0.1));

        rig.Dead.Add("in");
        Assert.False(IsConfirmedAfter(5));
    }

    [Fact]
    public void The_daily_mail_does_not_say_that_all_is_well_while_a_bypass_stands()
    {
        var rig = Connected(
            Rig.Works with
            {
                Mail = new()
                {
                    Server = "127.0.0.1:25",
                    From = "a@plant.example",
                    To = ["b@plant.example"],
                    DailyAtHour = 0,
                },
            }
        );
        Bypass(rig, DeviceKind.Equipment, "fragile");
        rig.Wait(60);

        Assert.Equal("Daily report: NG", rig.Mails[^1].Subject.En);
    }

    private static void Bypass(Rig rig, DeviceKind kind, string name) =>
        Assert.Null(rig.Ask(new BypassAsked(kind, name, "repair", TimeSpan.FromHours(1), "engineer")));

    private static Rig Connected(Plant? plant = null)
    {
        var rig = new Rig(plant);
        rig.Apply(new LineAlive("main"));
        rig.Apply(new LineAlive("backup"));
        return rig;
    }
}
