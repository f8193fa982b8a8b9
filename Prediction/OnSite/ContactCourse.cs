using TResq.Prediction.Predicting;
using TResq.Prediction.Rules;

namespace TResq.Prediction.OnSite;

/// <summary>
/// How one seismometer's contacts have closed and opened in the present shaking: all that the contact rule reads.
/// Times are seconds on any steady clock.
/// </summary>
/// <param name="gals">The contacts' levels, lowest first.</param>
internal sealed class ContactCourse(double[] gals)
{
    /// <summary>
    /// Contacts that leap, from quiet or by several levels, count when they are still closed this much later.
    /// </summary>
    private const double SettleSeconds = 0.09;

    private const double LongestWaitSeconds = 0.1;

    public static readonly string[] SignNames =
    [
        "level",
        "gapAbove",
        "gapBelow",
        "isTop",
        "age",
        "ageOfLevel",
        "lastStep",
        "stepBefore",
        "heldFor",
        "heldInAll",
        "levelNow",
        "growth0.5",
        "growth2",
        "growth6",
        "lowestLevel",
        "floorPeriod",
        .. Outlook.SignNames,
    ];

    // Seismometers hold their contacts for different times. A shorter hold is lengthened to this.
    private const double HoldSeconds = 0.5;

    // A contact that has been open for this long starts afresh, so neither a press nor an earlier shock ages a new P
    // wave.
    private const double SpellGapSeconds = 2.5;
    private const double AskEverySeconds = 0.2;

    // Where there is no contact above or below, the gap to it is taken as this factor.
    private const double OpenGap = 4;

    private readonly Spell[] _spells = [.. gals.Select(_ => new Spell())];
    private readonly double[] _meanLogLevels = new double[3];
    private double _now = double.NegativeInfinity;
    private double _askedAt = double.NegativeInfinity;
    private int _held = -1;

    private static ReadOnlySpan<double> MeanSeconds => [0.5, 2, 6];

    /// <summary>The highest contact of the present shaking; -1 where there is none.</summary>
    public int Highest { get; private set; } = -1;

    public double Gal => Highest < 0 ? 0 : gals[Highest];

    /// <summary>How long the top contact has been closed in the present shaking, all told.</summary>
    public double SecondsAtTop => Highest == gals.Length - 1 ? _spells[^1].HeldInAll : 0;

    /// <summary>
    /// How often the contacts are read. Where that is slow, a second reading would cost too much, and the first counts.
    /// </summary>
    public double PollSeconds { get; set; }

    /// <summary>The rule should be asked at this reading.</summary>
    public bool IsDue { get; private set; }

    /// <summary>Whether the contact was closed at this reading, and has settled.</summary>
    public bool Counts(int contact) => _spells[contact].CountedAt == _now;

    public void Step(double now, ReadOnlySpan<bool> closed)
    {
        var seconds = Math.Min(now - _now, HoldSeconds);
        var heldBefore = _held;
        Fade(seconds);
        _now = now;
        Highest = -1;
        _held = -1;
        for (var i = 0; i < gals.Length; i++)
        {
            var spell = _spells[i];
            spell.HeldInAll += i <= heldBefore ? seconds : 0;
            if (closed[i] && HasSettled(i, closed))
            {
                spell.Count(now, wasHeld: i <= heldBefore);
            }

            Highest = now - spell.CountedAt <= SpellGapSeconds ? i : Highest;
            _held = Counts(i) || (i <= heldBefore && now - spell.ClosedAt < HoldSeconds) ? i : _held;
            spell.ClosedAt = closed[i] && !spell.WasClosed ? now : spell.ClosedAt;
            spell.WasClosed = closed[i];
        }

        IsDue = Highest >= 0 && (_held > heldBefore || now - _askedAt >= AskEverySeconds);
        _askedAt = IsDue ? now : _askedAt;
    }

    /// <summary>
    /// The floor's acceleration that the rule's ratios apply to: its curve at 1 cm/s for each gal of the level.
    /// </summary>
    public double BaseGal(FloorModel floor) => Gal * floor.Factor;

    /// <summary>Natural logarithms, in the order of <see cref="SignNames"/>.</summary>
    public void WriteSigns(Span<float> signs, FloorModel floor, Outlook? outlook)
    {
        var top = _spells[Highest];
        var isTop = Highest == gals.Length - 1;
        var logLevel = Math.Log(Gal);
        signs[0] = (float)logLevel;
        signs[1] = (float)Math.Log(isTop ? OpenGap : gals[Highest + 1] / Gal);
        signs[2] = (float)Math.Log(Highest == 0 ? OpenGap : Gal / gals[Highest - 1]);
        signs[3] = isTop ? 1 : 0;
        signs[4] = LogSeconds(_now - BeganAt(0));
        signs[5] = LogSeconds(_now - top.BeganAt);
        signs[6] = LogSeconds(top.BeganAt - BeganAt(Highest - 1));
        signs[7] = LogSeconds(BeganAt(Highest - 1) - BeganAt(Highest - 2));
        signs[8] = LogSeconds(_held == Highest ? _now - top.HeldSince : 0);
        signs[9] = LogSeconds(top.HeldInAll);
        signs[10] = (float)(LogLevel(_held) - logLevel);
        signs[11] = (float)(logLevel - _meanLogLevels[0]);
        signs[12] = (float)(logLevel - _meanLogLevels[1]);
        signs[13] = (float)(logLevel - _meanLogLevels[2]);
        signs[14] = (float)Math.Log(gals[0]);
        signs[15] = (float)Math.Log(floor.MainMode.PeriodSeconds);
        Outlook.WriteSigns(outlook, floor.Curve, BaseGal(floor), signs);
    }

    private static float LogSeconds(double seconds) => (float)Math.Log(0.15 + Math.Clamp(seconds, 0, 60));

    private double LogLevel(int contact) => Math.Log(contact < 0 ? gals[0] / OpenGap : gals[contact]);

    // A contact with no spell of its own, such as one with a broken wire, is taken to have closed with the next one up.
    private double BeganAt(int contact)
    {
        var i = Math.Max(contact, 0);
        while (i < Highest && _now - _spells[i].CountedAt > SpellGapSeconds)
        {
            i++;
        }

        return _spells[i].BeganAt;
    }

    private void Fade(double seconds)
    {
        var logLevel = LogLevel(_held);
        for (var i = 0; i < _meanLogLevels.Length; i++)
        {
            var share = Highest < 0 ? 1 : seconds / (MeanSeconds[i] + seconds);
            _meanLogLevels[i] += (logLevel - _meanLogLevels[i]) * share;
        }
    }

    // One more contact on top of those that have been closed for a while is what the ground does, and counts at once.
    private bool HasSettled(int contact, ReadOnlySpan<bool> closed)
    {
        var spell = _spells[contact];
        if (_now - spell.SeenAt > HoldSeconds && !spell.WasClosed)
        {
            spell.FirstSeenAt = _now;
        }

        spell.SeenAt = _now;
        var isLast = contact == gals.Length - 1 || !closed[contact + 1];
        var belowHasStood =
            contact > 0 && Counts(contact - 1) && _now - _spells[contact - 1].FirstSeenAt >= 2 * SettleSeconds;
        return PollSeconds > LongestWaitSeconds
            || _now - spell.FirstSeenAt >= SettleSeconds
            || (isLast && belowHasStood);
    }

    /// <summary>One contact, from when it closes until it has been open for the gap.</summary>
    private sealed class Spell
    {
        public bool WasClosed { get; set; }

        /// <summary>When it last went from open to closed.</summary>
        public double ClosedAt { get; set; } = double.NegativeInfinity;

        /// <summary>When it was last seen closed, settled or not.</summary>
        public double SeenAt { get; set; } = double.NegativeInfinity;

        /// <summary>When it was first seen closed after a pause.</summary>
        public double FirstSeenAt { get; set; }

        public double CountedAt { get; private set; } = double.NegativeInfinity;

        public double BeganAt { get; private set; }

        public double HeldSince { get; private set; } = double.NegativeInfinity;

        public double HeldInAll { get; set; }

        public void Count(double now, bool wasHeld)
        {
            if (now - CountedAt > SpellGapSeconds)
            {
                BeganAt = FirstSeenAt;
                HeldInAll = 0;
            }

            HeldSince = wasHeld ? HeldSince : FirstSeenAt;
            CountedAt = now;
        }
    }
}
