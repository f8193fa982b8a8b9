using System.Buffers.Binary;
using System.Text;
using TResq.Plants.Description;
using TResq.Plants.Reading;

namespace TResq.Seismometers.Streams;

/// <summary>
/// The client's words and frames of SeedLink 3 (as libslink speaks it) and 4 (FDSN), over any byte stream.
/// </summary>
internal sealed class SeedLinkSession(Stream wire)
{
    private const int MostLineBytes = 1024;
    private const int MostPayloadBytes = 1 << 16;
    private const int LeastRecordBytes = 128;
    private const int UsualRecordBytes = 512;

    /// <summary>Asks for data from now on. No sequence number is ever given, so no backlog can pass for live.</summary>
    public async Task OpenAsync(SeismometerStream settings, CancellationToken stop)
    {
        await SendAsync("HELLO", stop);
        var greeting = await ReadLineAsync(stop);
        if (!greeting.StartsWith("SeedLink", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                "it does not greet as a SeedLink server does.",
                "HELLO への応答が SeedLink サーバのものではありません。"
            );
        }

        await ReadLineAsync(stop);
        var station = settings.Station!.ToUpperInvariant().Split('.');

        // Servers differ on how the blank location is selected, so all are asked for and the feed keeps to that one.
        var location =
            settings.Location is SeismometerStream.BlankLocation ? null : settings.Location?.ToUpperInvariant();
        string[] commands = greeting.Contains("SLPROTO:4.0", StringComparison.Ordinal)
            ?
            [
                "SLPROTO 4.0",
                $"STATION {station[0]}_{station[1]}",
                .. settings.ChannelNames().Select(code => $"SELECT {location ?? "*"}_{code[0]}_{code[1]}_{code[2]}"),
                "DATA",
            ]
            :
            [
                $"STATION {station[1]} {station[0]}",
                .. settings.ChannelNames().Select(code => $"SELECT {location}{code}.D"),
                "DATA",
            ];
        foreach (var command in commands)
        {
            await SendAsync(command, stop);
            if (await ReadLineAsync(stop) is var answer && !answer.StartsWith("OK", StringComparison.Ordinal))
            {
                var quoted = answer[..Math.Min(answer.Length, 100)];
                throw new BadInputException(
                    $"it answers \"{command}\" with \"{quoted}\".",
                    $"「{command}」への応答が「{quoted}」です。"
                );
            }
        }

        await SendAsync("END", stop);
    }

    public Task KeepAliveAsync(CancellationToken stop) => SendAsync("INFO ID", stop);

    /// <summary>The next miniSEED record, or null for a packet of another kind.</summary>
    /// <exception cref="BadInputException">The framing is lost.</exception>
    public async Task<byte[]?> ReadAsync(CancellationToken stop)
    {
        var header = await ReadAsync(8, stop);
        if (header.AsSpan().StartsWith("SL"u8))
        {
            var head = await ReadAsync(LeastRecordBytes, stop);
            byte[] record = [.. head, .. await ReadAsync(RecordBytes(head) - head.Length, stop)];
            return header.AsSpan().StartsWith("SLINFO"u8) ? null : record;
        }

        if (!header.AsSpan().StartsWith("SE"u8))
        {
            throw new BadInputException(
                "it sent something that is not a SeedLink packet.",
                "SeedLink のパケットではないデータが届きました。"
            );
        }

        var sequenceAndIdLength = await ReadAsync(9, stop);
        await ReadAsync(sequenceAndIdLength[^1], stop);
        var payload = await ReadAsync(BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(4)), stop);
        return header[2] is (byte)'2' or (byte)'3' && header[3] == 'D' ? payload : null;
    }

    // Version 3 frames state no length. Sensors set for low delay send short records, whose blockette 1000 tells it.
    private static long RecordBytes(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith("MS\u0003"u8))
        {
            return 40L
                + head[33]
                + BinaryPrimitives.ReadUInt16LittleEndian(head[34..])
                + BinaryPrimitives.ReadUInt32LittleEndian(head[36..]);
        }

        // The first blockette starts within 255 bytes, so its offset shows the byte order.
        var bigEndian = head[46] == 0;
        int Word(ReadOnlySpan<byte> bytes) =>
            bigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes);
        for (
            int at = Word(head[46..]), least = 48;
            at >= least && at + 8 <= head.Length;
            least = at + 4, at = Word(head[(at + 2)..])
        )
        {
            if (Word(head[at..]) == 1000)
            {
                return 1L << Math.Min((int)head[at + 6], 32);
            }
        }

        return UsualRecordBytes;
    }

    private async Task<byte[]> ReadAsync(long count, CancellationToken stop)
    {
        var bytes = count is >= 0 and <= MostPayloadBytes
            ? new byte[count]
            : throw new BadInputException(
                "it sent a packet of an impossible length, or of over 64 KiB.",
                "長さが不正か、64 KiB を超えるパケットが届きました。"
            );
        if (count > 0)
        {
            await wire.ReadExactlyAsync(bytes, stop);
        }

        return bytes;
    }

    private async Task<string> ReadLineAsync(CancellationToken stop)
    {
        var line = new StringBuilder();
        while (line.Length < MostLineBytes)
        {
            var next = (char)(await ReadAsync(1, stop))[0];
            if (next == '\n')
            {
                return line.ToString().Trim();
            }

            line.Append(next is >= ' ' and <= '~' ? next : ' ');
        }

        throw new BadInputException(
            $"it sent a line of over {MostLineBytes} bytes.",
            $"{MostLineBytes} バイトを超える行が届きました。"
        );
    }

    private async Task SendAsync(string command, CancellationToken stop) =>
        await wire.WriteAsync(Encoding.ASCII.GetBytes(command + "\r\n"), stop);
}
