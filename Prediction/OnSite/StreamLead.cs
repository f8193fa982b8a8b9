namespace TResq.Prediction.OnSite;

/// <summary>
/// Streams beside contact seismometers. A stream knows far more than a contact, so the streams decide, and any
/// closed contact gives one of the votes that they lack. Where the two disagree, the contacts decide as well.
/// </summary>
internal sealed class StreamLead(ISensor[] sensors)
{
    // Filters and mountings differ, and a stream's packet may be a second behind a contact.
    private const double SameGroundFactor = 3;
    private const double BehindSeconds = 1.25;

    private TimeSpan _keptUpAt;
    private TimeSpan _judgedAt;

    /// <summary>Null where the plain vote stands alone.</summary>
    /// <param name="needed">The votes that a stop needs.</param>
    /// <param name="now">The steady clock.</param>
    /// <param name="leaders">Is set for each stream that leads.</param>
    /// <returns>How many of the leaders must agree, and whether the contact rule gives way to them.</returns>
    public (int Rank, bool ReplacesContacts)? Judge(int needed, TimeSpan now, bool[] leaders)
    {
        var streams = 0;
        var allPrompt = true;
        var leastGal = double.PositiveInfinity;
        for (var i = 0; i < sensors.Length; i++)
        {
            leaders[i] = sensors[i] is { CeilingGal: null, Health: Health.Sound };
            if (leaders[i])
            {
                streams++;
                allPrompt &= sensors[i].IsListening;
                leastGal = Math.Min(leastGal, sensors[i].Feels ? sensors[i].Gal : 0);
            }
        }

        var contacts = 0;
        var confirming = 0;
        var higher = 0;
        foreach (var sensor in sensors)
        {
            if (sensor is { CeilingGal: { } ceiling, IsLost: false })
            {
                contacts++;
                confirming += sensor.Feels && leastGal < SameGroundFactor * ceiling ? 1 : 0;
                higher += sensor.Gal > SameGroundFactor * leastGal ? 1 : 0;
            }
        }

        if (streams == 0 || contacts == 0)
        {
            return null;
        }

        var isNewShaking = (now - _judgedAt).TotalSeconds > BehindSeconds;
        _judgedAt = now;
        _keptUpAt = isNewShaking || higher < Math.Min(needed, contacts) ? now : _keptUpAt;
        var keepsUp = (now - _keptUpAt).TotalSeconds <= BehindSeconds;
        return streams + confirming < needed ? null : (Math.Min(needed, streams), allPrompt && keepsUp);
    }
}
