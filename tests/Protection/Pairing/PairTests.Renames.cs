using TResq.Plants.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Pairing;

namespace TResq.Protection.Tests.Pairing;

/// <summary>The two servers run different revisions.</summary>
public sealed partial class PairTests
{
    private static readonly Plant Renamed = Quiet with { Equipment = [Rig.Tool("renamed", 50, 0), Quiet.Equipment[1]] };

    public static TheoryData<string> Renames =>
        ["tool", "tool and module", "tool and address", "exchanged", "name reused"];

    [Theory]
    [MemberData(nameof(Renames))]
    public void A_rename_in_a_partition_lets_no_reset_through_the_earthquake_and_one_holds_after_it(string rename)
    {
        var next = Revised(rename);
        StopOnBWhileARevises(next, sharedCoils: true);
        Assert.Contains("server b", Reset(_a, next.Equipment[0].Name).Refused.Single().Reason.En);
        Assert.Equal(0, _a.Releases);

        _b.Hear(_b.Cancel());
        Run(1);
        Assert.Empty(Reset(_a).StillStopped);
        Run(2);
        _b.Apply(new PlantRevised(next, 2));
        Run(2);
        Assert.Empty(_a.Stopped.Concat(_b.Stopped));
        Assert.Equal(2, _b.Snapshot.Revision);
        Assert.Equal([false, true, false], _coilHistory);
    }

    [Fact]
    public void The_first_word_of_a_partner_that_is_just_back_refuses_a_reset_in_its_earthquake()
    {
        Start(sharedCoils: true);
        _cutOff.Add(_b);
        Run(5);
        _b.Hear(_b.Report());
        _a.Apply(new PartnersRead([_b.Snapshot.ForPartner!]));

        Assert.Contains("server b", Reset(_a).Refused.Single().Reason.En);
    }

    [Fact]
    public void The_stop_of_a_renamed_piece_reaches_the_partners_own_contacts()
    {
        StopOnBWhileARevises(Renamed, sharedCoils: false);

        Assert.Equal(["renamed"], _a.Stopped);
        Assert.True(_a.Coils[0]);
    }

    [Fact]
    public void The_reset_of_a_new_piece_with_an_old_name_does_not_release_the_piece_that_had_it()
    {
        StopOnBWhileARevises(Revised("name reused"), sharedCoils: true);
        _b.Hear(_b.Cancel());
        Run(1);

        Assert.Empty(Reset(_a, "fragile").Reset);
        Assert.Equal(0, _b.Releases);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stop_that_was_reset_before_a_rename_does_not_come_back_with_the_partner(bool restarts)
    {
        StartStopped(sharedCoils: true);
        _dead.Add(_b);
        Run(5);
        Reset(_a);
        _a.Apply(new PlantRevised(Renamed, 2));
        Run(1);
        if (restarts)
        {
            _b.Restart(_rows[_a].Shared);
        }
        else
        {
            _b.Pause(6);
        }

        _dead.Clear();
        Run(3);
        Assert.Empty(_a.Stopped.Concat(_b.Stopped));
        Assert.Equal([false, true, false], _coilHistory);
    }

    [Fact]
    public void A_partner_that_gives_no_coils_is_understood_by_name()
    {
        StartStopped(sharedCoils: false);
        var row = _rows[_a];
        var c = new Rig(Quiet, "c");
        c.Apply(new PartnersRead([row with { Shared = new() { Stops = [row.Shared.Stops[0] with { Coils = [] }] } }]));

        Assert.Equal(["fragile"], c.Stopped);
    }

    private static Plant Revised(string rename)
    {
        Equipment OnRelays(Equipment tool) => tool with { Outputs = [tool.Outputs[0] with { Module = "relays" }] };
        return rename switch
        {
            "tool" => Renamed,
            "tool and module" => Renamed with
            {
                Modules = [Quiet.Modules[0], Quiet.Modules[1] with { Name = "relays" }],
                Equipment = [.. Renamed.Equipment.Select(OnRelays)],
            },
            "tool and address" => Renamed with
            {
                Modules = [Quiet.Modules[0], Quiet.Modules[1] with { Address = "127.0.0.2:3" }],
            },
            "exchanged" => Quiet with { Equipment = [Rig.Tool("sturdy", 50, 0), Rig.Tool("fragile", 400, 1)] },
            _ => Renamed with { Equipment = [.. Renamed.Equipment, Rig.Tool("fragile", 400, 5)] },
        };
    }

    private void StopOnBWhileARevises(Plant next, bool sharedCoils)
    {
        Start(sharedCoils);
        _cutOff.Add(_b);
        _a.Apply(new PlantRevised(next, 2));
        Run(4);
        _b.Hear(_b.Report());
        Run(1);
        _cutOff.Clear();
        Run(1);
    }
}
