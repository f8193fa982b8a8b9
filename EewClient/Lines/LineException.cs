using TResq.Plants;
using TResq.Plants.Reading;

namespace TResq.EewClient.Lines;

/// <summary>Why a connection failed or ended, worded to follow "The line is lost:".</summary>
internal sealed class LineException(Text reason) : Exception(reason.En)
{
    public LineException(string en, string ja)
        : this(new Text(en, ja)) { }

    public Text Reason => reason;

    public static Text ReasonOf(Exception failure) => (failure as LineException)?.Reason ?? SystemWords.Of(failure);
}
