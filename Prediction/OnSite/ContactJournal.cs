using TResq.Interlock;
using TResq.Plants;
using TResq.Protection.Deciding;
using TResq.Protection.Journal;

namespace TResq.Prediction.OnSite;

/// <summary>Journals which contacts of one seismometer are closed. A new high is written at once, and the rest at a bounded rate.</summary>
internal sealed class ContactJournal(Desk desk, string name)
{
    // A burst of this many rows is written as it comes. After that, one is written each second.
    private const double BurstRows = 20, RowsPerSecond = 1;

    private double[] _written = [];
    private double _rowsLeft = BurstRows;
    private double _highestGal;
    private TimeSpan _highestAt = Moment.Never;
    private TimeSpan _countedAt = desk.Now.Elapsed;

    /// <summary>False where the row has to wait, and should be offered again.</summary>
    public bool Write(double[] closed)
    {
        if (closed.AsSpan().SequenceEqual(_written))
        {
            return true;
        }

        _rowsLeft = Math.Min(BurstRows, _rowsLeft + RowsPerSecond * desk.Now.SecondsSince(_countedAt));
        _countedAt = desk.Now.Elapsed;
        var gal = closed.LastOrDefault();
        var isNewHigh = gal > (desk.Now.SecondsSince(_highestAt) < 1 / RowsPerSecond ? _highestGal : _written.LastOrDefault());
        if (_rowsLeft < 1 && !isNewHigh)
        {
            return false;
        }

        if (isNewHigh)
        {
            (_highestGal, _highestAt) = (gal, desk.Now.Elapsed);
        }

        _rowsLeft = Math.Max(0, _rowsLeft - 1);
        _written = closed;
        var levels = string.Join(", ", closed);
        Text message = closed.Length > 0 ? new($"Closed: {levels} gal.", $"閉: {levels} gal。") : new("All open.", "すべて開。");
        desk.Record(EntryKind.Contacts, name, message, new { closed });
        return true;
    }
}
