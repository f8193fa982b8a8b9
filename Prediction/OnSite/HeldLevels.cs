namespace TResq.Prediction.OnSite;

/// <summary>
/// The sliding maximum of each level. Packets that come close together share a slot, so a value may be held for an
/// eighth of the window too long, and never too briefly.
/// </summary>
internal sealed class HeldLevels(int count)
{
    private const int SlotsInWindow = 8;

    private readonly Queue<Slot> _closed = [];
    private readonly Stack<Slot> _spare = [];
    private readonly double[] _ofClosed = new double[count];
    private Slot _open = new(count);

    public void Add(ReadOnlySpan<double> levels, TimeSpan now, TimeSpan until)
    {
        if (now - _open.Began >= (_open.Until - _open.Began) / SlotsInWindow)
        {
            Forget(now);
            if (now <= _open.Until)
            {
                _closed.Enqueue(_open);
                Raise(_ofClosed, _open.Levels);
                _open = _spare.TryPop(out var spare) ? spare : new(count);
            }

            Array.Clear(_open.Levels);
            _open.Began = now;
        }

        _open.Until = until;
        Raise(_open.Levels, levels);
    }

    public double At(int level, TimeSpan now)
    {
        Forget(now);
        return Math.Max(_ofClosed[level], now <= _open.Until ? _open.Levels[level] : 0);
    }

    public void CopyTo(Span<double> levels, TimeSpan now)
    {
        Forget(now);
        _ofClosed.CopyTo(levels);
        if (now <= _open.Until)
        {
            Raise(levels, _open.Levels);
        }
    }

    private static void Raise(Span<double> levels, ReadOnlySpan<double> to)
    {
        for (var i = 0; i < levels.Length; i++)
        {
            levels[i] = to[i] > levels[i] ? to[i] : levels[i];
        }
    }

    private void Forget(TimeSpan now)
    {
        var before = _closed.Count;
        while (_closed.TryPeek(out var oldest) && oldest.Until < now)
        {
            _spare.Push(_closed.Dequeue());
        }

        if (_closed.Count == before)
        {
            return;
        }

        Array.Clear(_ofClosed);
        foreach (var slot in _closed)
        {
            Raise(_ofClosed, slot.Levels);
        }
    }

    private sealed class Slot(int count)
    {
        public double[] Levels { get; } = new double[count];

        public TimeSpan Began { get; set; }

        public TimeSpan Until { get; set; }
    }
}
