namespace TResq.EewClient.Lines;

/// <summary>One way of hearing a distributor.</summary>
internal interface ILine
{
    /// <summary>The most that the wait between two attempts grows to.</summary>
    TimeSpan LongestWait { get; }

    /// <summary>Connects and hears until the connection is lost. It ends only by throwing why.</summary>
    Task AttemptAsync(LineOutlet outlet, CancellationToken stop);
}
