using TResq.Plants.Description;
using TResq.Prediction.Predicting;

namespace TResq.Prediction.OnSite;

/// <summary>
/// Counts k of n. A level is voted when enough sound seismometers reach it by the degraded rule, or when the full
/// number do, impaired ones included. So an impaired seismometer can help a stop, and never makes one alone beside a
/// sound one.
/// </summary>
internal sealed class Ballot(Plant plant, ISensor[] sensors)
{
    // A bypassed seismometer is left out of the ballot, and so counts as a lost one.
    private readonly int _bypassed = plant.Voters().Count - sensors.Length;
    private readonly MethodRules _rules = MethodRules.Of(plant.Method);
    private readonly int _votes = plant.VotesNeeded();
    private readonly double[][] _levels = [.. sensors.Select(_ => new double[Level.Count(plant.Floors.Count)])];
    private readonly double[] _column = new double[sensors.Length];
    private readonly bool[] _sound = new bool[sensors.Length];
    private readonly bool[] _usable = new bool[sensors.Length];
    private readonly bool[] _chosen = new bool[sensors.Length];
    private readonly StreamLead _lead = new(sensors);

    public int NeededOfSound => Needed(Count(static sensor => sensor.Health == Health.Faulty || sensor.IsLost));

    private int NeededOfAll => Needed(Count(static sensor => sensor.IsLost));

    /// <summary>When enough seismometers last felt something together; null where too few do now.</summary>
    public TimeSpan? Agreed()
    {
        Muster();
        for (var i = 0; i < sensors.Length; i++)
        {
            _levels[i][0] = sensors[i].Feels ? sensors[i].LastFelt.Ticks + 1.0 : 0;
        }

        return Voted(0, NeededOfSound, NeededOfAll) is > 0 and var ticks ? TimeSpan.FromTicks((long)ticks - 1) : null;
    }

    public void Vote(Span<double> voted, double secondsSinceDetection, TimeSpan now)
    {
        Muster();
        for (var i = 0; i < sensors.Length; i++)
        {
            Array.Clear(_levels[i]);
            if (sensors[i].Feels)
            {
                sensors[i].Write(_levels[i], secondsSinceDetection);
            }
        }

        var ofSound = NeededOfSound;
        var ofAll = NeededOfAll;
        for (var level = 0; level < voted.Length; level++)
        {
            voted[level] = Voted(level, ofSound, ofAll);
        }

        if (_rules.JoinsUnlikeSensors && sensors.Length > 1)
        {
            LetTopContactsAgree(voted, ofSound);
            LetStreamsLead(voted, ofSound, now);
        }
    }

    // At its top contact a seismometer agrees with any higher level that the others tell.
    private void LetTopContactsAgree(Span<double> voted, int needed)
    {
        var atTop = 0;
        for (var i = 0; i < sensors.Length; i++)
        {
            var isAtTop = sensors[i].Feels && sensors[i].CeilingGal is double.PositiveInfinity;
            atTop += _sound[i] && isAtTop ? 1 : 0;
            _chosen[i] = _sound[i] && !isAtTop;
        }

        for (var level = Level.Predicted(0); atTop > 0 && level < voted.Length; level++)
        {
            Level.Raise(ref voted[level], Ranked(level, Math.Max(1, needed - atTop), _chosen));
        }
    }

    private void LetStreamsLead(Span<double> voted, int needed, TimeSpan now)
    {
        if (_lead.Judge(needed, now, _chosen) is not var (rank, replacesContacts))
        {
            return;
        }

        for (var level = 0; level < voted.Length; level++)
        {
            var ofStreams = Ranked(level, rank, _chosen);
            voted[level] = replacesContacts && Level.IsPredicted(level) ? ofStreams : Math.Max(voted[level], ofStreams);
        }
    }

    private void Muster()
    {
        for (var i = 0; i < sensors.Length; i++)
        {
            _usable[i] = !sensors[i].IsLost;
            _sound[i] = _usable[i] && sensors[i].Health == Health.Sound;
        }
    }

    private int Needed(int faulty) =>
        Math.Max(
            1,
            plant.OnSite.WhenFaulty == FaultyVote.LowerVotes
                ? _votes - faulty - _bypassed
                : Math.Min(_votes, sensors.Length - faulty)
        );

    private int Count(Func<ISensor, bool> counts)
    {
        var count = 0;
        foreach (var sensor in sensors)
        {
            count += counts(sensor) ? 1 : 0;
        }

        return count;
    }

    private double Voted(int level, int ofSound, int ofAll) =>
        ofSound == ofAll
            ? Ranked(level, ofAll, _usable)
            : Math.Max(Ranked(level, ofSound, _sound), Ranked(level, ofAll, _usable));

    /// <summary>The highest value that so many of these seismometers have reached.</summary>
    private double Ranked(int level, int rank, bool[] among)
    {
        for (var i = 0; i < sensors.Length; i++)
        {
            var value = among[i] ? _levels[i][level] : 0;
            var at = i;
            for (; at > 0 && _column[at - 1] < value; at--)
            {
                _column[at] = _column[at - 1];
            }

            _column[at] = value;
        }

        return rank <= sensors.Length ? _column[rank - 1] : 0;
    }
}
