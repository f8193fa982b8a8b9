namespace TResq.Contacts.Driving;

/// <summary>
/// How long a stop waits behind an unanswered request before its connection is given up, learnt from the module's own
/// pace.
/// </summary>
internal sealed class StopWaitLimit
{
    private const int Margin = 4;
    private const double Fading = 0.99;
    private static readonly TimeSpan Least = TimeSpan.FromMilliseconds(50);

    private TimeSpan _slowest;

    public TimeSpan Limit => _slowest * Margin > Least ? _slowest * Margin : Least;

    public void Answered(TimeSpan after) => _slowest = after > _slowest ? after : _slowest * Fading;
}
