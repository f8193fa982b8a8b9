using TResq.Interlock;

namespace TResq.Contacts.Driving;

/// <summary>One output channel's standing order, and how the writing of it has gone.</summary>
internal struct Channel
{
    // Any request feeds some watchdogs, so endless tries would hide a hung decision from the module.
    private const int MostSetbacksWithoutBeats = 20;

    public bool InUse;
    public OrderKind? Kind;
    public bool Value;
    public TimeSpan GivenAt;
    public TimeSpan DueAt;
    public bool Unwritten;
    public bool EverWritten;
    public bool InFlight;

    /// <summary>The last try failed, in whatever way.</summary>
    public bool Failed;

    /// <summary>It is never written together with its neighbours.</summary>
    public bool Alone;

    /// <summary>It is the likely cause of its own failures, and lets other writes go first.</summary>
    public bool Yields;

    /// <summary>The last try got a garbled reply, so only a reading can tell whether it happened.</summary>
    public bool Unsure;

    /// <summary>How many tries in a row of this order were refused or garbled.</summary>
    public int Setbacks;

    /// <summary>How many writes in a row, of any order, the module is known not to have carried out.</summary>
    public int Misses;

    public bool? LastRead;

    public readonly TimeSpan LapsesAt =>
        Kind == OrderKind.Release ? GivenAt + ChannelOrder.ReleaseLife : TimeSpan.MaxValue;

    /// <summary>The channel with no order. What is known of the coil itself is kept.</summary>
    public readonly Channel WithoutOrder() =>
        new()
        {
            InUse = true,
            Misses = Misses,
            LastRead = LastRead,
        };

    public readonly bool IsWanted(TimeSpan now, bool hung) =>
        Unwritten
        && !InFlight
        && (hung ? Kind == OrderKind.Hold && Setbacks < MostSetbacksWithoutBeats : now < LapsesAt);

    public readonly bool IsDue(TimeSpan now, bool hung) => IsWanted(now, hung) && DueAt <= now;

    public readonly bool Precedes(in Channel other) =>
        Kind != other.Kind ? Kind < other.Kind
        : Yields != other.Yields ? other.Yields
        : DueAt < other.DueAt;

    public void Written()
    {
        InFlight = false;
        Unwritten = false;
        EverWritten = true;
        Failed = false;
        Yields = false;
        Unsure = false;
        Setbacks = 0;
    }

    public void NotWritten(TimeSpan dueAt)
    {
        InFlight = false;
        Unwritten = true;
        Failed = true;
        DueAt = dueAt;
    }

    public void WriteAgain(TimeSpan now)
    {
        if (!Unwritten && Kind is OrderKind.Hold or OrderKind.Signal)
        {
            Unwritten = true;
            DueAt = now;
        }
    }

    public void Read(bool value, TimeSpan now)
    {
        if (Unsure && value == Value)
        {
            // A coil that was there already says nothing of whether it takes writes.
            Misses = LastRead == value ? Misses : 0;
            Written();
        }
        else if (Unsure)
        {
            Unsure = false;
            Misses++;
            DueAt = Setbacks == 1 ? now : DueAt;
        }
        else if (value != Value)
        {
            WriteAgain(now);
        }
        else if (Kind == OrderKind.Release && Failed && !Yields && LastRead != value)
        {
            // The last try was carried out and its reply lost, and a run write may have no time for another.
            Misses = 0;
        }

        LastRead = value;
    }
}
