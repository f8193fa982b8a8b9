using System.Buffers.Binary;
using TResq.Plants.Reading;

namespace TResq.Seismometers.Formats;

/// <summary>Numbers at offsets in a record, in one byte order. Reading past the end is bad input.</summary>
internal readonly ref struct Fields(ReadOnlySpan<byte> bytes, bool bigEndian)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public ReadOnlySpan<byte> Slice(long at, long length) =>
        at >= 0 && length >= 0 && at + length <= _bytes.Length
            ? _bytes.Slice((int)at, (int)length)
            : throw new BadInputException(
                $"the data is truncated: {at + length} bytes are needed and {_bytes.Length} are there.",
                $"データが途中で切れています。{at + length} バイト必要ですが、{_bytes.Length} バイトしかありません。"
            );

    public byte Byte(int at) => Slice(at, 1)[0];

    public ushort U16(int at) => (ushort)I16(at);

    public uint U32(int at) => (uint)I32(at);

    public short I16(int at) =>
        bigEndian
            ? BinaryPrimitives.ReadInt16BigEndian(Slice(at, 2))
            : BinaryPrimitives.ReadInt16LittleEndian(Slice(at, 2));

    public int I24(int at) =>
        ((Byte(bigEndian ? at : at + 2) << 24) | (Byte(at + 1) << 16) | (Byte(bigEndian ? at + 2 : at) << 8)) >> 8;

    public int I32(int at) =>
        bigEndian
            ? BinaryPrimitives.ReadInt32BigEndian(Slice(at, 4))
            : BinaryPrimitives.ReadInt32LittleEndian(Slice(at, 4));

    public float F32(int at) => BitConverter.Int32BitsToSingle(I32(at));

    public double F64(int at) =>
        bigEndian
            ? BinaryPrimitives.ReadDoubleBigEndian(Slice(at, 8))
            : BinaryPrimitives.ReadDoubleLittleEndian(Slice(at, 8));
}
