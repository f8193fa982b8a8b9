namespace TResq.Simulator.Faults;

/// <summary>Ends a scenario at the first thing that a checker objects to.</summary>
internal sealed class BrokenPromiseException(string checker, string message) : Exception(message)
{
    public string Checker => checker;
}
