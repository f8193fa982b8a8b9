using TResq.Plants;
using TResq.Plants.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;

namespace TResq.Protection.Tests.Supervising;

public sealed class SupervisionTests
{
    [Fact]
    public void A_device_gets_a_grace_period_and_is_then_mailed()
    {
        var rig = new Rig();
        rig.Apply(new LineDown("main", Text.Plain("refused")));
        rig.Wait(14);
        Assert.Empty(rig.Faulty);

        rig.Wait(3);
        Assert.Contains("main, backup", rig.Mails.Single().Subject.En);
    }

    [Fact]
    public void The_loss_of_the_main_line_is_mailed_once_as_a_failover_and_so_is_its_return()
    {
        var rig = Connected();
        for (var i = 0; i < 30; i++)
        {
            rig.Apply(new LineDown("main", Text.Plain("refused")));
            rig.Wait(1);
        }

        Assert.Contains("failover has been made to backup", rig.Mails.Single().Body.En);
        Assert.Contains("Protection left: EEW comes on backup", rig.Mails[0].Body.En);

        rig.Apply(new LineAlive("main"));
        rig.Wait(6);
        Assert.Contains("is back", rig.Mails[1].Body.En);
    }

    [Fact]
    public void A_flapping_line_causes_no_flood()
    {
        var rig = Connected();
        for (var i = 0; i < 100; i++)
        {
            rig.Apply(new LineDown("main", Text.Plain("reset")));
            rig.Wait(2);
            rig.Apply(new LineAlive("main"));
            rig.Wait(10);
        }

        Assert.InRange(rig.Mails.Count, 1, 6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(20)]
    [InlineData(31)]
    public void A_distributor_that_accepts_and_never_speaks_is_one_fault_until_it_does(double closesAfter)
    {
        var rig = new Rig(Rig.Works with { EewLines = [Rig.Works.EewLines[0] with { SilenceSeconds = 30 }] });
        for (var i = 0; i < 10; i++)
        {
            rig.Apply(new LineAlive("main"));
            rig.Wait(closesAfter);
            rig.Apply(new LineDown("main", Text.Plain("closed")));
            rig.Wait(4);
        }

        Assert.Equal(
            [EntryKind.Fault],
            rig.Journal.Where(entry => entry.Subject == "main").Select(entry => entry.Kind)
        );

        rig.Apply(new LineAlive("main"));
        rig.Apply(new LineAlive("main"));
        rig.Wait(1.1);
        Assert.Empty(rig.Faulty);
    }

    [Fact]
    public void A_lost_line_acts_and_is_back_with_its_first_new_report()
    {
        var rig = Connected();
        rig.Apply(new LineDown("main", Text.Plain("closed")));
        rig.Hear(rig.Report());

        Assert.Equal(("fragile", 0), (rig.Stopped.Single(), rig.Faulty.Length));
    }

    [Fact]
    public void A_seismometer_that_a_revision_replaces_leaves_no_fault_behind()
    {
        var meter = Rig.Works.Seismometers[0];
        var rig = Connected(
            Rig.Works with
            {
                Seismometers =
                [
                    meter with
                    {
                        SecondWiring = new()
                        {
                            Module = "in",
                            Inputs = [10, 11, 12],
                            HealthyInput = 13,
                        },
                    },
                ],
            }
        );
        rig.Wait(1);
        Assert.Equal(["meter-0"], rig.Faulty);

        rig.Apply(new PlantRevised(Rig.Works with { Seismometers = [meter] }, 2));
        rig.Wait(1);
        Assert.Empty(rig.Faulty);
    }

    [Fact]
    public void Faults_are_mailed_though_a_part_of_every_tick_fails()
    {
        var rig = Connected(
            Rig.Works with
            {
                SystemOutputs =
                [
                    new()
                    {
                        Role = SystemRole.Fault,
                        Module = "out",
                        Coil = 4,
                    },
                ],
            }
        );
        rig.Apply(new PartReported("decision", Text.Plain("It failed.")));
        rig.OrdersThrow = true;
        for (var i = 0; i < 30; i++)
        {
            Assert.Throws<InvalidOperationException>(() => rig.Wait(0.05));
        }

        Assert.Equal("Fault: decision", rig.Mails.Single().Subject.En);
    }

    [Fact]
    public void A_line_that_goes_silent_or_carries_nothing_new_is_a_fault()
    {
        var lines = Rig.Works.EewLines;
        var rig = Connected(
            Rig.Works with
            {
                EewLines = [lines[0] with { SilenceSeconds = 30 }, lines[1] with { TelegramSilenceMinutes = 1 }],
            }
        );
        rig.Wait(31);
        Assert.Equal(["main"], rig.Faulty);

        rig.Wait(30);
        Assert.Equal(["main", "backup"], rig.Faulty);
    }

    [Fact]
    public void A_dead_module_is_one_fault_that_names_what_hangs_on_it()
    {
        var rig = Connected();
        rig.Dead.Add("out");
        rig.Wait(5);

        Assert.Equal(["out"], rig.Faulty);
        Assert.Contains("Stops cannot reach fragile, sturdy", rig.Mails.Single().Body.En);
        Assert.Null(rig.Snapshot.Equipment[0].Outputs[0].ReadBack);
    }

    [Fact]
    public void Every_stop_is_mailed()
    {
        var rig = Connected();
        rig.Hear(rig.Report(8.5));
        rig.Wait(2);

        Assert.Equal("Stopped: fragile, sturdy", rig.Mails.Single().Subject.En);
    }

    [Fact]
    public void System_outputs_follow_the_state()
    {
        SystemOutput Output(SystemRole role) =>
            new()
            {
                Role = role,
                Module = "out",
                Coil = 4 + (int)role,
            };
        var rig = Connected(
            Rig.Works with
            {
                SystemOutputs = [Output(SystemRole.Heartbeat), Output(SystemRole.Siren), Output(SystemRole.Fault)],
            }
        );
        var beat = rig.Coils[4];
        rig.Wait(0.5);
        Assert.Equal([!beat, false, false], rig.Coils[4..7]);

        rig.Hear(rig.Report());
        rig.Apply(new LineDown("main", Text.Plain("closed")));
        rig.Wait(0.2);
        Assert.Equal([true, true], rig.Coils[5..7]);

        rig.Hear(rig.Cancel());
        rig.Wait(0.2);
        Assert.Equal([false, false], rig.Coils[5..7]);
    }

    [Fact]
    public void One_daily_mail_says_whether_all_is_well()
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
        rig.Wait(60);
        Assert.Contains("All is well", rig.Mails.Single().Body.En);

        rig.Dead.Add("out");
        rig.Wait(10);
        rig.ClockError = TimeSpan.FromDays(1);
        rig.Wait(2);
        Assert.Contains("2 faults stand", rig.Mails[^1].Body.En);
    }

    private static Rig Connected(Plant? plant = null)
    {
        var rig = new Rig(plant);
        rig.Apply(new LineAlive("main"));
        rig.Apply(new LineAlive("backup"));
        return rig;
    }
}
