namespace TResq.EewClient.Lines.Jma;

/// <summary>
/// One frame of the JMA socket procedure: the payload's length in eight digits, a two-letter type, and the payload.
/// </summary>
internal readonly ref struct JmaFrame(ReadOnlySpan<byte> bytes)
{
    public const int LengthDigits = 8;
    public const int HeaderBytes = 10;

    private const int CheckpointBytes = 30;

    public static ReadOnlySpan<byte> HealthAnswer => "00000003ENCHK"u8;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public ReadOnlySpan<byte> Payload => Bytes[HeaderBytes..];

    public bool IsHealthCheck => Bytes.SequenceEqual("00000003ENchk"u8);

    public bool IsControl => Type.SequenceEqual("EN"u8);

    public bool IsCheckpoint => Type is [(byte)'a', (byte)'N'] or [(byte)'b', (byte)'I'] or [(byte)'f', (byte)'X'];

    private ReadOnlySpan<byte> Type => Bytes[LengthDigits..HeaderBytes];

    /// <summary>
    /// The answer to a checkpoint: the frame's first 30 bytes, padded with spaces where it is shorter.
    /// </summary>
    public byte[] Acknowledgement()
    {
        var echo = Bytes[..Math.Min(Bytes.Length, CheckpointBytes)];
        return [.. "00000033ENACK"u8, .. echo, .. Enumerable.Repeat((byte)' ', CheckpointBytes - echo.Length)];
    }
}
