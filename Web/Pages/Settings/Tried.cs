using TResq.Plants;

namespace TResq.Web.Pages.Settings;

/// <summary>What came of a connection test or a test message.</summary>
internal sealed record Tried(bool Passed, Text Words);
