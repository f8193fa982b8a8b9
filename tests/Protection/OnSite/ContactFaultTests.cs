using TResq.Plants.Description;
using TResq.Protection.Journal;

namespace TResq.Protection.Tests.OnSite;

public sealed class ContactFaultTests
{
    private readonly Rig _rig = new(Rig.Works with { EewLines = [] });

    private string[] Aspects => [.. _rig.Snapshot.Faults.Select(fault => $"{fault.Device} {fault.Aspect}")];

    [Fact]
    public void Seismometers_that_were_never_heard_hold_no_vote_back_after_a_start()
    {
        var rig = new Rig(
            Rig.Works with
            {
                Modules = [.. Rig.Works.Modules, Rig.Works.Modules[0] with { Name = "far" }],
                Seismometers =
                [
                    .. Rig.Works.Seismometers.Select((meter, i) => i == 0 ? meter : meter with { Module = "far" }),
                ],
            }
        );
        rig.Dead.Add("far");
        rig.Restart();
        rig.Shake(80);
        rig.Wait(0.5);
        Assert.Empty(rig.Stopped);

        rig.Wait(1);
        Assert.Contains("fragile", rig.Stopped);
    }

    [Fact]
    public void Seismometers_that_agree_over_an_open_wire_stop_the_plant_and_stay_faulty()
    {
        _rig.Inputs[2] = _rig.Inputs[5] = true;
        _rig.Wait(1);
        Assert.Contains("fragile", _rig.Stopped);

        _rig.Shake();
        _rig.Wait(60);
        Assert.Equal(["meter-0 order", "meter-1 order"], Aspects);

        _rig.Shake(80);
        Assert.Equal(["meter-1 order"], Aspects);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void A_lone_seismometer_is_believed_over_an_open_wire_only_with_two_contacts_in_order(bool two, int stopped)
    {
        var rig = new Rig(
            Rig.Works with
            {
                Seismometers = [Rig.Works.Seismometers[0]],
                Equipment = [Rig.Works.Equipment[0]],
            }
        );
        rig.Inputs[1] = two;
        rig.Inputs[2] = true;
        rig.Wait(1);

        Assert.Equal(stopped, rig.Stopped.Length);
        Assert.Equal(["meter-0"], rig.Faulty);
    }

    [Fact]
    public void A_chattering_contact_is_a_fault_and_writes_few_rows()
    {
        for (var poll = 0; poll < 1200; poll++)
        {
            _rig.Flick(poll % 2 * 2);
        }

        Assert.Equal(["meter-0 chatter"], Aspects);
        Assert.InRange(_rig.Journal.Count(entry => entry.Kind == EntryKind.Contacts), 2, 50);

        _rig.Shake();
        _rig.Wait(3);
        Assert.Empty(Aspects);
        Assert.Equal("All open.", _rig.Journal.Last(entry => entry.Kind == EntryKind.Contacts).Message.En);
    }

    [Fact]
    public void Contacts_that_all_flutter_in_weak_shaking_do_not_chatter_and_a_new_high_is_journaled_at_once()
    {
        for (var poll = 0; poll < 400; poll++)
        {
            _rig.Flick(poll % 2 * 2, poll % 2 * 2, poll % 2 * 2);
        }

        _rig.Shake(80);

        Assert.Empty(Aspects);
        Assert.Equal(
            "Closed: 2, 5, 80 gal.",
            _rig.Journal.Last(entry => entry is { Kind: EntryKind.Contacts, Subject: "meter-0" }).Message.En
        );
    }

    [Fact]
    public void A_long_earthquake_leaves_no_contact_stuck()
    {
        _rig.Shake(2, 2, 2);
        _rig.Shake(5, 5, 5);
        _rig.Wait(40);
        _rig.Shake(80, 80, 80);
        _rig.Wait(150);
        _rig.Shake(5, 5, 5);
        _rig.Wait(150);

        Assert.DoesNotContain(_rig.Journal, entry => entry.Kind == EntryKind.Fault);
        Assert.NotEmpty(_rig.Reset().Refused);
    }

    [Fact]
    public void Contacts_that_weld_in_an_earthquake_are_stuck_in_the_end()
    {
        _rig.Shake(2, 2, 2);
        _rig.Shake(80, 80, 80);
        _rig.Wait(640);

        Assert.Equal(["meter-0 stuck", "meter-1 stuck", "meter-2 stuck"], Aspects);
        Assert.Empty(_rig.Reset().Refused);
    }

    [Theory]
    [InlineData(0, 150)]
    [InlineData(150, 40)]
    public void A_press_that_stops_nothing_alone_keeps_no_cause_standing(int secondsBefore, int secondsAfter)
    {
        Press(secondsBefore);
        _rig.Shake(80, 80, 80);
        _rig.Wait(5);
        Press(20);
        Assert.NotEmpty(_rig.Reset().Refused);

        Press(secondsAfter - 20);
        Assert.Contains("fragile", _rig.Reset().Reset);
    }

    [Fact]
    public void Steady_motion_that_calls_for_a_stop_is_never_background()
    {
        var rig = new Rig(Rig.Works with { Method = Method.Published, Equipment = [Rig.Tool("delicate", 1, 0)] });
        for (var thump = 0; thump < 50; thump++)
        {
            rig.Shake(2, 2, 2);
            rig.Shake();
            rig.Wait(3.9);
        }

        Assert.NotEmpty(rig.Reset().Refused);
    }

    private void Press(int seconds)
    {
        for (var thump = 0; thump < seconds / 4; thump++)
        {
            _rig.Shake(2, 2, 2);
            _rig.Wait(0.4);
            _rig.Shake();
            _rig.Wait(3.5);
        }
    }
}
