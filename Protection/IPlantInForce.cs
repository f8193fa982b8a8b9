using TResq.Plants.Description;
using TResq.Prediction.Predicting;

namespace TResq.Protection;

/// <summary>The revision of the plant that the decision works by. Only the decider can change it.</summary>
public interface IPlantInForce
{
    int Revision { get; }

    /// <summary>This server's share of the plant.</summary>
    Plant Plant { get; }

    /// <summary>With what belongs to the other server of a pair.</summary>
    Plant WholePlant { get; }

    PlantModel Model { get; }
}
