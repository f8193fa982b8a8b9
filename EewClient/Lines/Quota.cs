namespace TResq.EewClient.Lines;

/// <summary>Allows something so many times in each period.</summary>
internal sealed class Quota(int most, TimeSpan period, TimeProvider time)
{
    private readonly Lock _gate = new();
    private long _periodBegan = time.GetTimestamp();
    private int _taken;

    public bool TryTake()
    {
        lock (_gate)
        {
            if (time.GetElapsedTime(_periodBegan) >= period)
            {
                _periodBegan = time.GetTimestamp();
                _taken = 0;
            }

            if (_taken == most)
            {
                return false;
            }

            _taken++;
            return true;
        }
    }
}
