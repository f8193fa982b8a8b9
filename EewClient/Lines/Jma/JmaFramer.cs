using System.Globalization;
using TResq.EewClient.Telegrams;

namespace TResq.EewClient.Lines.Jma;

/// <summary>Finds the frames in a stream of bytes, however reads split or join them.</summary>
internal sealed class JmaFramer
{
    private byte[] _buffer = new byte[65_536];
    private int _start;
    private int _end;

    /// <summary>What has come of a frame that is not yet whole.</summary>
    public ReadOnlySpan<byte> Pending => _buffer.AsSpan(_start.._end);

    /// <summary>Where the next read goes. Frames taken earlier are no longer valid.</summary>
    public Span<byte> Space()
    {
        if (_start > 0)
        {
            Pending.CopyTo(_buffer);
            _end -= _start;
            _start = 0;
        }

        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Min(_end * 2, JmaFrame.HeaderBytes + Telegram.MostBytes));
        }

        return _buffer.AsSpan(_end);
    }

    public void Advance(int count) => _end += count;

    /// <summary>Throws on a bad header, since nothing marks where the next frame would begin.</summary>
    public bool TryTake(out JmaFrame frame)
    {
        frame = default;
        var pending = Pending;
        if (pending.Length < JmaFrame.HeaderBytes)
        {
            return false;
        }

        if (
            pending[..JmaFrame.LengthDigits].ContainsAnyExceptInRange((byte)'0', (byte)'9')
            || !char.IsAsciiLetter((char)pending[8])
            || !char.IsAsciiLetter((char)pending[9])
        )
        {
            var header = Convert.ToHexString(pending[..JmaFrame.HeaderBytes]);
            throw new LineException(
                $"a frame began with the bytes {header}, not with eight digits and two letters",
                $"フレームの先頭 {header} が、数字 8 桁と英字 2 文字のヘッダではありません"
            );
        }

        var length = int.Parse(pending[..JmaFrame.LengthDigits], CultureInfo.InvariantCulture);
        if (length > Telegram.MostBytes)
        {
            throw new LineException(
                $"a frame announced {length} bytes, and the limit is {Telegram.MostBytes}",
                $"フレーム長 {length} バイトが上限の {Telegram.MostBytes} バイトを超えています"
            );
        }

        if (pending.Length < JmaFrame.HeaderBytes + length)
        {
            return false;
        }

        frame = new(pending[..(JmaFrame.HeaderBytes + length)]);
        _start += frame.Bytes.Length;
        return true;
    }
}
