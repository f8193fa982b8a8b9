using TResq.Plants.Reading;
using TResq.Seismology;
using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Records;

/// <summary>A record from the traces of miniSEED or WIN files.</summary>
internal static class TraceRecord
{
    // Channels are cut at the edges of their own packets, which hold up to 15 s at 50 Hz.
    private const double MaxRaggedSeconds = 30;

    public static QuakeRecord FromMiniSeed(IEnumerable<Trace> traces, RecordUnits units)
    {
        var channels = traces.ToLookup(trace => $"{trace.Network}.{trace.Station}.{trace.Location}.{trace.Channel}");
        if (
            channels.Count == 1
            && Offer(channels.First().Key, channels.First().First()) is { IsVelocity: false, Name: var only }
        )
        {
            throw new BadInputException(
                $"two components are missing: the file has only {only}. "
                    + "Where each channel has a file of its own, join the three end to end, as cat does.",
                $"2 成分が足りません。{only} しかありません。"
                    + "チャネルごとにファイルが分かれている場合は、3 つを一緒に選んでください。"
            );
        }

        var picked = ChannelChoice.Pick(
            [.. channels.Select(channel => Offer(channel.Key, channel.First()))],
            units.Channels
        );
        var gal = units.Gal
            ?? throw new BadInputException(
                "unknown units: miniSEED holds counts. Give --counts-per-gal, "
                    + "or --unit if the samples are scaled already.",
                "miniSEED には感度がないため、加速度に換算できません。"
                    + $"gal 単位の CSV に変換してください。{Words.ByCommand("--counts-per-gal")}"
            );
        return Aligned(
            channels[picked[0].Name].First().Station,
            null,
            [.. picked.Select(channel => Joined(channel.Name, channels[channel.Name], gal))]
        );
    }

    public static QuakeRecord FromWin(
        IEnumerable<Trace> traces,
        IReadOnlyDictionary<string, TableChannel> table,
        RecordUnits units
    )
    {
        var channels = traces.ToLookup(trace => trace.Channel);
        if (units.Gal is null && !channels.Any(channel => table.ContainsKey(channel.Key)))
        {
            var numbers = string.Join(", ", channels.Take(12).Select(channel => channel.Key));
            throw new BadInputException(
                $"unknown units: no channel table describes {numbers}. "
                    + "Give --channel-table, or --channels and --counts-per-gal.",
                $"チャネル {numbers} の感度が分かりません。チャネル表（.ch）も一緒に選んでください。"
            );
        }

        double Gal(string number) =>
            table.GetValueOrDefault(number) is { } line
            && double.IsNormal(line.UnitsPerCount)
            && Acceleration.Find(line.Unit) is { } unit
                ? unit * line.UnitsPerCount
                : units.Gal
                    ?? throw new BadInputException(
                        $"unknown units: the channel table gives channel {number} no gain "
                            + "in units of acceleration. Give --counts-per-gal.",
                        $"チャネル表に、チャネル {number} の加速度の感度がありません。"
                            + $"{Words.ByCommand("--counts-per-gal")}"
                    );
        var picked = ChannelChoice.Pick(
            [.. channels.Select(channel => Offer(channel.Key, table.GetValueOrDefault(channel.Key)))],
            units.Channels?.Select(ChannelTable.Number).ToArray()
        );
        var north = table.GetValueOrDefault(picked[0].Name);
        return Aligned(
            north?.Station ?? picked[0].Name,
            north?.Place,
            [.. picked.Select(channel => Joined(channel.Name, channels[channel.Name], Gal(channel.Name)))]
        );
    }

    // SEED manual, appendix A: instruments H and P are seismometers and geophones; 1 and 2 are horizontals at another
    // bearing.
    private static Offered Offer(string name, Trace trace) =>
        new(
            name,
            name[..^1],
            trace.Channel switch
            {
                [.., 'N' or '1'] => 0,
                [.., 'E' or '2'] => 1,
                [.., 'Z'] => 2,
                _ => null,
            },
            trace.Channel is [_, 'H' or 'P', _],
            trace.Channel,
            $"{trace.Location}.{trace.Channel}",
            $"{trace.Station}.{trace.Channel}"
        );

    private static Offered Offer(string number, TableChannel? line) =>
        line is null
            ? new(number, "", null, false)
            : new(
                number,
                line.Station,
                ColumnName.Parse(line.Component).Direction ?? ColumnName.Parse(line.Component[^1..]).Direction,
                Acceleration.IsVelocity(line.Unit)
            );

    private static Trace Joined(string name, IEnumerable<Trace> traces, double galPerCount)
    {
        var parts = traces.OrderBy(trace => trace.Start).ToList();
        var gal = new List<double>();
        Trace? last = null;
        foreach (var part in parts)
        {
            if (last is not null)
            {
                if (part.Start == last.Start && part.Counts.AsSpan().SequenceEqual(last.Counts))
                {
                    continue;
                }

                var seconds = (part.Start - last.Start).TotalSeconds - last.Counts.Length / last.RateHz;
                if (!SameRate(part, parts[0]) || Math.Abs(seconds) * last.RateHz > 0.5)
                {
                    var (en, ja) =
                        !SameRate(part, parts[0]) ? ("a change of rate", "サンプリング周波数の変化")
                        : seconds > 0 ? ($"a gap of {seconds:0.000} s", $"{seconds:0.000} 秒の欠測")
                        : ($"an overlap of {-seconds:0.000} s", $"{-seconds:0.000} 秒の重複");
                    throw new BadInputException(
                        $"channel {name} has {en}, {gal.Count / last.RateHz:0.00} s from its start.",
                        $"チャネル {name} の先頭から {gal.Count / last.RateHz:0.00} 秒の位置に、{ja}があります。"
                    );
                }
            }

            gal.AddRange(part.Counts.Select(count => count * galPerCount));
            last = part;
        }

        return parts[0] with
        {
            Channel = name,
            Counts = [.. gal],
        };
    }

    private static QuakeRecord Aligned(string station, GeoPoint? place, Trace[] parts)
    {
        var rateHz = parts[0].RateHz;
        var start = parts.Max(part => part.Start);
        if (!parts.All(part => SameRate(part, parts[0])))
        {
            var rates = string.Join(", ", parts.Select(part => part.RateHz));
            throw new BadInputException(
                $"the components differ in rate: {rates} Hz.",
                $"成分によってサンプリング周波数が違います（{rates} Hz）。"
            );
        }

        double Skipped(Trace part) => Math.Round((start - part.Start).TotalSeconds * rateHz);
        var common = parts.Min(part => part.Counts.Length - Skipped(part));
        var longest = parts.Max(part => part.Counts.Length);
        var lostSeconds = (longest - common) / rateHz;
        if (lostSeconds > MaxRaggedSeconds || common < longest / 2.0)
        {
            throw new BadInputException(
                "a component is truncated: "
                    + $"the three share {Math.Max(0, common) / rateHz:0.0} s of {longest / rateHz:0.0} s.",
                $"途中で切れている成分があります。3 成分がそろうのは {longest / rateHz:0.0} "
                    + $"秒のうち {Math.Max(0, common) / rateHz:0.0} 秒です。"
            );
        }

        var gal = Array.ConvertAll(parts, part => part.Counts.AsSpan((int)Skipped(part), (int)common).ToArray());
        return new QuakeRecord(
            station,
            new Motion(rateHz, gal[0], gal[1], gal[2]),
            start,
            place,
            lostSeconds > 1 ? [$"{lostSeconds:0.0} s that not all components cover are left out."] : []
        );
    }

    private static bool SameRate(Trace one, Trace other) => Math.Abs(one.RateHz / other.RateHz - 1) < 1e-4;
}
