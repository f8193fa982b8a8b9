using TResq.Plants;
using TResq.Protection.Inputs;
using TResq.Protection.Pairing;

namespace TResq.Protection.Tests.Supervising;

/// <summary>An acknowledgement covers only what its person saw.</summary>
public sealed class FaultNewsTests
{
    private readonly Rig _rig = new();

    public FaultNewsTests()
    {
        _rig.Apply(new LineAlive("main"));
        _rig.Apply(new LineAlive("backup"));
    }

    [Theory]
    [InlineData("Only 8 MB are free.", true)]
    [InlineData("Only 190 MB are free. The stops cannot be written.", true)]
    [InlineData("Only 170 MB are free.", false)]
    public void An_acknowledged_fault_is_mailed_again_when_it_worsens_and_not_when_its_number_drifts(
        string later,
        bool isNews
    )
    {
        Report("Only 190 MB are free.");
        Acknowledge();
        Report(later);

        Assert.Equal(isNews ? 1 : 0, _rig.Mails.Count(mail => mail.Body.En.Contains(later, StringComparison.Ordinal)));
        Assert.Equal(isNews ? null : "operator", _rig.Snapshot.Faults.Single().AcknowledgedBy);
    }

    [Fact]
    public void A_lost_line_is_no_worse_for_being_lost_in_another_way()
    {
        _rig.Apply(new LineDown("backup", Text.Plain("closed")));
        _rig.Wait(2);
        Acknowledge();
        _rig.Apply(new LineDown("backup", Text.Plain("refused (111)")));
        _rig.Wait(2);

        Assert.Empty(_rig.Mails);
    }

    [Fact]
    public void A_fault_that_alternates_between_two_reasons_can_be_acknowledged()
    {
        Report("It refuses.");
        Report("It is silent.");
        Acknowledge();
        Report("It refuses.");
        Report("It is silent.");

        Assert.Empty(_rig.Mails);
    }

    [Fact]
    public void An_acknowledged_fault_that_returns_before_its_recovery_was_mailed_is_mailed_again()
    {
        Report("It is full.");
        Acknowledge();
        Report(null);
        Report("It is full.");

        Assert.Equal("Fault: disk", _rig.Mails.Single().Subject.En);
    }

    [Fact]
    public void An_acknowledged_event_that_happens_again_is_mailed_again()
    {
        var garbled = new TelegramRejected("main", Text.Plain("it is cut short"), [1]);
        _rig.Apply(garbled);
        _rig.Wait(120);
        Acknowledge();
        _rig.Apply(garbled);
        _rig.Wait(2);

        Assert.Equal("Fault: main", _rig.Mails.Single().Subject.En);
    }

    [Fact]
    public void A_second_coil_that_fails_on_a_module_is_mailed()
    {
        _rig.Welded = true;
        _rig.Hear(_rig.Report());
        _rig.Wait(5);
        Acknowledge();
        _rig.Hear(_rig.Report(8.5, serial: 2));
        _rig.Wait(5);

        Assert.Contains("1 (sturdy)", _rig.Mails.Single(mail => mail.Subject.En == "Fault: out").Body.En);
    }

    [Fact]
    public void The_partners_acknowledgement_does_not_cover_what_came_after_it()
    {
        var plant = Rig.Works with { EewLines = [] };
        var a = new Rig(plant, "a");
        var b = new Rig(plant, "b");
        foreach (var rig in new[] { a, b })
        {
            rig.Apply(new PartReported("plant", Text.Plain("It is refused.")));
            rig.Ask(new AcknowledgeAsked(null, "operator"));
            rig.Wait(10);
        }

        a.Apply(new PartReported("plant", Text.Plain("It cannot be read.")));
        a.Apply(new PartnersRead([b.Snapshot.ForPartner!]));

        Assert.Null(a.Snapshot.Faults.Single().AcknowledgedBy);
    }

    private void Report(string? trouble)
    {
        _rig.Apply(new PartReported("disk", trouble is null ? null : Text.Plain(trouble)));
        _rig.Wait(2);
    }

    private void Acknowledge()
    {
        _rig.Ask(new AcknowledgeAsked(null, "operator"));
        _rig.Mails.Clear();
    }
}
