using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Protection.Status;
using TResq.Protection.Stopping;

namespace TResq.Web;

/// <summary>
/// All that the pages and the API may do with the running plant: read its newest snapshot, and send it requests.
/// Any thread may call it, and no call holds up the decision loop.
/// </summary>
public interface IRunningPlant
{
    /// <summary>How many values <see cref="Swings"/> returns: one for each quarter of a second.</summary>
    const int TraceColumns = 120;

    /// <summary>What a person is told while the plant is not <see cref="IsFresh"/>.</summary>
    static Text Hung { get; } = new("The decision loop does not answer.", "判定処理が応答しません。");

    Snapshot Snapshot { get; }

    /// <summary>The plant in force and its revision, read together.</summary>
    (Plant Plant, int Revision) Whole { get; }

    /// <summary>
    /// False while the decision loop hangs or is far behind its inputs.
    /// Its last snapshot must then not pass for the present.
    /// </summary>
    bool IsFresh { get; }

    /// <summary>How far the newest snapshot is behind the inputs: its age, and their wait before it.</summary>
    TimeSpan Lag { get; }

    /// <summary>Now, on the decision's steady clock. It errs early, which only shortens a request's life.</summary>
    TimeSpan Elapsed { get; }

    /// <summary>A stream's last half minute in gal, oldest first, with NaN where nothing came.</summary>
    double[] Swings(string seismometer);

    /// <summary>Queues an input that has no answer, such as a part's trouble, and returns at once.</summary>
    void Post(Input input);

    /// <exception cref="TimeoutException">The decision loop hangs.</exception>
    Task<ResetOutcome> ResetAsync(ResetAsked asked);

    /// <exception cref="RefusedException">The decision refuses it, or hangs.</exception>
    Task AskAsync(PersonRequest request);
}
