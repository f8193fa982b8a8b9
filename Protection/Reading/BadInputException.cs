namespace TResq.Protection.Reading;

/// <summary>Input that cannot be used. The message names the cause and the place, and is shown as it is.</summary>
internal sealed class BadInputException(string message, Exception? inner = null) : Exception(message, inner);
