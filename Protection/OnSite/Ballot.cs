using TResq.Protection.Description;
using TResq.Protection.Status;

namespace TResq.Protection.OnSite;

/// <summary>
/// Counts k of n. A level is voted when enough sound seismometers reach it by the degraded rule, or when the full
/// number do, impaired ones included. So an impaired seismometer can help a stop, and never makes one alone beside a sound one.
/// </summary>
internal sealed class Ballot(Plant plant, ISensor[] sensors)
{
    // A bypassed seismometer is left out of the ballot, and so counts as a lost one.
    private readonly int _bypassed = plant.Voters().Count - sensors.Length;
    private readonly int _votes = plant.VotesNeeded();
    private readonly double[][] _levels = [.. sensors.Select(_ => new double[Level.Count(plant.Floors.Count)])];
    private readonly double[] _column = new double[sensors.Length];

    public int NeededOfSound => Needed(Count(static sensor => sensor.Health == Health.Faulty || sensor.IsLost));

    private int NeededOfAll => Needed(Count(static sensor => sensor.IsLost));

    /// <summary>When enough seismometers last felt something together; null where too few do now.</summary>
    public TimeSpan? Agreed()
    {
        for (var i = 0; i < sensors.Length; i++)
        {
            _levels[i][0] = sensors[i].Feels ? sensors[i].LastFelt.Ticks + 1.0 : 0;
        }

        return Voted(0, NeededOfSound, NeededOfAll) is > 0 and var ticks ? TimeSpan.FromTicks((long)ticks - 1) : null;
    }

    public void Vote(Span<double> voted, double secondsSinceDetection)
    {
        for (var i = 0; i < sensors.Length; i++)
        {
            Array.Clear(_levels[i]);
            if (sensors[i].Feels)
            {
                sensors[i].Write(_levels[i], secondsSinceDetection);
            }
        }

        var (ofSound, ofAll) = (NeededOfSound, NeededOfAll);
        for (var level = 0; level < voted.Length; level++)
        {
            voted[level] = Voted(level, ofSound, ofAll);
        }
    }

    private int Needed(int faulty) =>
        Math.Max(1, plant.OnSite.WhenFaulty == FaultyVote.LowerVotes ? _votes - faulty - _bypassed : Math.Min(_votes, sensors.Length - faulty));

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
        ofSound == ofAll ? Ranked(level, ofAll, soundOnly: false) : Math.Max(Ranked(level, ofSound, soundOnly: true), Ranked(level, ofAll, soundOnly: false));

    private double Ranked(int level, int rank, bool soundOnly)
    {
        for (var i = 0; i < sensors.Length; i++)
        {
            var (value, at) = (sensors[i].IsLost || (soundOnly && sensors[i].Health != Health.Sound) ? 0 : _levels[i][level], i);
            for (; at > 0 && _column[at - 1] < value; at--)
            {
                _column[at] = _column[at - 1];
            }

            _column[at] = value;
        }

        return rank <= sensors.Length ? _column[rank - 1] : 0;
    }
}
