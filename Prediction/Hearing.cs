namespace TResq.Prediction;

/// <summary>
/// The best of the site's seismometers that are sound and prompt. It decides how far the site can refute a report.
/// </summary>
public enum Hearing
{
    Deaf,
    Contacts,
    Streams,
}
