using TResq.Plants.Description;

namespace TResq.Protection.Tests.OnSite;

public sealed class ContactVoteTests
{
    private static readonly Plant WithHealth = Rig.Works with
    {
        Seismometers = [.. Rig.Works.Seismometers.Select((meter, i) => meter with { HealthyInput = 10 + i })],
    };

    private static readonly Plant Published = Rig.Works with { Method = Method.Published };

    private readonly Rig _rig = new();

    [Fact]
    public void One_seismometer_of_three_stops_nothing()
    {
        _rig.Shake(80);

        Assert.Empty(_rig.Stopped);
    }

    [Fact]
    public void The_vote_is_the_level_that_enough_have_reached()
    {
        var rig = new Rig(Published);
        rig.Shake(80, 5);

        Assert.Equal(["fragile"], rig.Stopped);
        Assert.Equal(67.7, rig.Snapshot.Equipment[0].Reason!.FloorGal!.Value, 0.1);
    }

    [Theory]
    [InlineData(1.5, 1)]
    [InlineData(2.5, 0)]
    public void Votes_count_together_only_within_the_window(double apart, int stopped)
    {
        _rig.Shake(5);
        _rig.Shake();
        _rig.Wait(apart);
        _rig.Shake(0, 5);

        Assert.Equal(stopped, _rig.Stopped.Length);
    }

    [Fact]
    public void After_two_and_a_half_seconds_the_same_level_predicts_less_by_the_paper()
    {
        var rig = new Rig(Published);
        rig.Shake(2, 2);
        rig.Wait(2.6);
        rig.Shake(5, 5);

        Assert.Empty(rig.Stopped);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public void A_voted_top_contact_means_this_or_more_in_the_adaptive_method(bool adaptive, int stopped)
    {
        var rig = new Rig(Rig.Works with { Method = adaptive ? Method.Adaptive : Method.Published });
        rig.Shake(2, 2);
        rig.Wait(3);
        rig.Shake(80, 80);

        Assert.Equal(stopped, rig.Stopped.Length);
    }

    [Theory]
    [InlineData(false, 1, 0)]
    [InlineData(false, 2, 1)]
    [InlineData(true, 1, 1)]
    public void Faulty_seismometers_degrade_the_vote_by_the_chosen_rule(bool lower, int faulty, int stopped)
    {
        var rig = new Rig(
            WithHealth with
            {
                OnSite = new() { WhenFaulty = lower ? FaultyVote.LowerVotes : FaultyVote.KeepVotes },
            }
        );
        Array.Fill(rig.Inputs, true, 10, 3 - faulty);
        rig.Wait(1);
        rig.Shake(5);

        Assert.Equal((faulty, stopped), (rig.Faulty.Length, rig.Stopped.Length));
    }

    [Fact]
    public void Stuck_contacts_are_a_fault_and_block_no_reset()
    {
        _rig.Shake(5, 5);
        _rig.Wait(60);
        Assert.NotEmpty(_rig.Reset().Refused);

        _rig.Wait(100);
        Assert.Contains("meter-0", _rig.Faulty);
        Assert.Equal(["fragile"], _rig.Reset().Reset);
    }

    [Fact]
    public void A_cause_on_site_ends_after_the_hold()
    {
        _rig.Shake(5, 5);
        _rig.Shake();
        _rig.Wait(29);
        Assert.NotEmpty(_rig.Reset().Refused);

        _rig.Wait(2);
        Assert.Equal(["fragile"], _rig.Reset().Reset);
    }
}
