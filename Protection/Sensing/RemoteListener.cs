using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Prediction.Remote;

namespace TResq.Protection.Sensing;

/// <summary>
/// Turns the remote stations' samples into the one small input that the decision gets, with their troubles in words.
/// </summary>
public sealed class RemoteListener
{
    private readonly RemoteLocator _locator = new();

    public void Adopt(Plant plant, int revision, Moment now) => _locator.Adopt(plant, revision, now);

    /// <summary>A bypassed station is still supervised.</summary>
    public void Hear(SamplesHeard packet, Moment arrived, bool bypassed = false) =>
        _locator.Hear(packet, arrived, bypassed);

    public void Failed(StreamFailed failed) => _locator.Failed(failed);

    /// <summary>Null where there is no station.</summary>
    public RemoteHeard? Report(Moment now)
    {
        if (_locator.Report(now) is not { } heard)
        {
            return null;
        }

        var troubles = _locator
            .Troubles(now)
            .Select(found => new RemoteTrouble(
                found.Station,
                SensorWords.NameOf(found.Aspect),
                SensorWords.Of(found.Station, found.Trouble)
            ));
        return heard with { Troubles = [.. troubles] };
    }
}
