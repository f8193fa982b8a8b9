using TResq.Plants;

namespace TResq.Prediction.Inputs;

/// <summary>
/// Consecutive samples of one seismometer, in gal, offset and all. A channel that has not delivered them is NaN.
/// </summary>
/// <param name="Seismometer">Its name.</param>
/// <param name="Start">The time of the first sample, by the seismometer's clock.</param>
/// <param name="RateHz">Samples a second.</param>
/// <param name="North">Of the same length as the other two.</param>
/// <param name="East">Of the same length as the other two.</param>
/// <param name="Up">Of the same length as the other two.</param>
public sealed record SamplesHeard(
    string Seismometer,
    DateTimeOffset Start,
    double RateHz,
    ReadOnlyMemory<double> North,
    ReadOnlyMemory<double> East,
    ReadOnlyMemory<double> Up
) : Input;

/// <summary>
/// Why a stream delivers nothing, as a clause with no full stop. It only explains: the fault itself comes from the age
/// of the last samples.
/// </summary>
public sealed record StreamFailed(string Seismometer, Text Reason) : Input;
