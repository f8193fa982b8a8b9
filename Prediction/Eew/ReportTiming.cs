namespace TResq.Prediction.Eew;

/// <summary>Whether a report is live, and the best guess at the time on JMA's clock.</summary>
public readonly record struct ReportTiming(bool IsLive, DateTimeOffset JmaNow);
