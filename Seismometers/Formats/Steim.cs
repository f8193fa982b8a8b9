using System.Buffers.Binary;
using TResq.Plants.Reading;

namespace TResq.Seismometers.Formats;

/// <summary>
/// Steim's difference compression (SEED manual 2.4, appendix B): frames of sixteen words, the first of which codes the
/// rest.
/// </summary>
internal static class Steim
{
    private const int FrameBytes = 64;

    // Densest first. Tag is the word's top two bits.
    private static readonly (int Count, int Bits, uint Code, uint Tag)[] Packings =
    [
        (7, 4, 3, 2),
        (6, 5, 3, 1),
        (5, 6, 3, 0),
        (4, 8, 1, 0),
        (3, 10, 2, 3),
        (2, 15, 2, 2),
        (1, 30, 2, 1),
    ];

    public static double[] Decode(ReadOnlySpan<byte> frames, int count, int level, bool bigEndian)
    {
        var fields = new Fields(frames, bigEndian);
        var samples = new double[count];
        var filled = 0;
        var sample = fields.I32(4);
        for (var at = 12; filled < count; at += 4)
        {
            if (at + 4 > frames.Length)
            {
                throw new BadInputException(
                    $"the Steim data is truncated: it holds {filled} of {count} samples.",
                    $"Steim 圧縮データが途中で切れています。{count} サンプル中 {filled} サンプルしかありません。"
                );
            }

            var place = at % FrameBytes / 4;
            var code = place == 0 ? 0 : (fields.U32(at - place * 4) >> (30 - 2 * place)) & 3;
            var word = fields.I32(at);
            var (differences, bits) = Unpacking(level, code, (uint)word >> 30);
            for (var i = 0; i < differences && filled < count; i++)
            {
                // Whole bytes and half-words lie in time order whatever the byte order.
                var slot = !bigEndian && bits is 8 or 16 ? differences - 1 - i : i;
                var difference = word << (32 - (differences - slot) * bits) >> (32 - bits);
                sample += filled == 0 ? 0 : difference;
                samples[filled++] = sample;
            }
        }

        return sample == fields.I32(8)
            ? samples
            : throw new BadInputException(
                $"the Steim data is damaged: it ends at {sample}, and its check value is {fields.I32(8)}.",
                $"Steim 圧縮データが壊れています。最後のサンプル {sample} が検査値 {fields.I32(8)} と一致しません。"
            );
    }

    /// <summary>Fills zeroed frames with big-endian Steim-2, up to the first step too large for it.</summary>
    /// <returns>How many samples went in: at least one.</returns>
    public static int Encode(ReadOnlySpan<double> samples, Span<byte> frames)
    {
        var done = 0;
        for (var at = 12; at < frames.Length && done < samples.Length; at += 4)
        {
            var place = at % FrameBytes / 4;
            if (place == 0)
            {
                continue;
            }

            if (Pack(samples, done) is not var (count, code, word))
            {
                break;
            }

            BinaryPrimitives.WriteUInt32BigEndian(frames[at..], word);
            frames[at - place * 4 + place / 4] |= (byte)(code << (6 - 2 * (place % 4)));
            done += count;
        }

        BinaryPrimitives.WriteInt32BigEndian(frames[4..], (int)samples[0]);
        BinaryPrimitives.WriteInt32BigEndian(frames[8..], (int)samples[done - 1]);
        return done;
    }

    private static (int Count, uint Code, uint Word)? Pack(ReadOnlySpan<double> samples, int from)
    {
        foreach (var (count, bits, code, tag) in Packings)
        {
            var word = 0u;
            var fitted = 0;
            var limit = 1L << (bits - 1);
            for (var i = from; fitted < count && i < samples.Length; i++, fitted++)
            {
                var difference = (long)(samples[i] - samples[Math.Max(0, i - 1)]);
                if (difference < -limit || difference >= limit)
                {
                    break;
                }

                word = (word << bits) | (uint)(difference & (2 * limit - 1));
            }

            if (fitted == count)
            {
                return (count, code, word | (tag << 30));
            }
        }

        return null;
    }

    private static (int Count, int Bits) Unpacking(int level, uint code, uint tag) =>
        (level, code, tag) switch
        {
            (_, 0, _) => (0, 0),
            (_, 1, _) => (4, 8),
            (1, 2, _) => (2, 16),
            (1, 3, _) => (1, 32),
            (_, 2, > 0) => ((int)tag, 30 / (int)tag),
            (_, 3, < 3) => (5 + (int)tag, 6 - (int)tag),
            _ => throw new BadInputException(
                "the Steim data is damaged: a word has a packing that does not exist.",
                "Steim 圧縮データが壊れています。定義されていない圧縮コードがあります。"
            ),
        };
}
