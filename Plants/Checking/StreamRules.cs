using System.Net;
using System.Text.RegularExpressions;
using TResq.Plants.Description;
using TResq.Plants.Reading;

namespace TResq.Plants.Checking;

/// <summary>What must hold of seismometers' streams.</summary>
internal static partial class StreamRules
{
    public static IEnumerable<Problem> Errors(Plant plant) => Errors([.. Streams(plant)]);

    private static IEnumerable<Problem> Errors(List<(string Name, string Place, SeismometerStream Stream)> streams) =>
        streams.SelectMany(
            (entry, i) =>
                (IEnumerable<Problem>)
                    [
                        .. Transport(entry.Stream, entry.Place),
                        .. Channels(entry.Stream, entry.Place),
                        .. Numbers(entry.Stream, entry.Place),
                        .. streams
                            .Take(i)
                            .SelectMany(other =>
                                Clash(
                                    entry.Stream,
                                    entry.Place,
                                    other.Stream,
                                    other.Name,
                                    IsRemote(entry.Place) != IsRemote(other.Place)
                                )
                            )
                            .Take(1),
                    ]
        );

    public static IEnumerable<Problem> Warnings(Plant plant)
    {
        foreach (var (name, place, stream) in Streams(plant))
        {
            if (
                stream is { Listen: { } listen, AllowFrom: null }
                && !IPAddress.IsLoopback(IPAddress.Parse(HostPort.Parse(listen).Host))
            )
            {
                yield return Problem.Warning(
                    $"{place}.listen",
                    $"Without \"allowFrom\", {name} accepts this machine alone.",
                    $"allowFrom がないため、{name} はこの計算機からのパケットしか受け付けません。"
                );
            }

            if (stream.Protocol == StreamProtocol.SeedLink)
            {
                yield return Problem.Warning(
                    $"{place}.protocol",
                    $"SeedLink holds samples back for 1 to 7 s unless {name} is set to send short records.",
                    $"{name} が短いレコードを送る設定でなければ、SeedLink では波形が 1〜7 秒遅れます。"
                );
            }
        }
    }

    private static IEnumerable<(string Name, string Place, SeismometerStream Stream)> Streams(Plant plant) =>
        from entry in plant
            .Seismometers.Select((meter, i) => (meter.Name, Place: $"seismometers[{i}].stream", meter.Stream))
            .Concat(
                plant.RemoteStations.Select(
                    (station, i) =>
                        (station.Name, Place: $"remoteStations[{i}].stream", Stream: (SeismometerStream?)station.Stream)
                )
            )
        where entry.Stream is { } stream && Enum.IsDefined(stream.Protocol)
        select (entry.Name, entry.Place, entry.Stream!);

    private static bool IsRemote(string place) => place.StartsWith("remoteStations", StringComparison.Ordinal);

    private static IEnumerable<Problem> Transport(SeismometerStream stream, string place) =>
        stream.Protocol == StreamProtocol.SeedLink
            ?
            [
                .. Needed(place, "connect", stream.Connect),
                .. Needed(place, "station", stream.Station),
                .. NetworkRules.Dialled(stream.Connect, $"{place}.connect"),
                .. Shaped(stream.Station, Station(), $"{place}.station", "XX.FAB1"),
                .. Shaped(stream.Location, Location(), $"{place}.location", "00"),
                .. NetworkRules.Unused(
                    place,
                    ("listen", stream.Listen),
                    ("allowFrom", stream.AllowFrom),
                    ("rateHz", stream.RateHz),
                    ("utcOffsetHours", stream.UtcOffsetHours)
                ),
            ]
            :
            [
                .. Needed(place, "listen", stream.Listen),
                .. NetworkRules.Listened(stream.Listen, stream.AllowFrom, place),
                .. NetworkRules.Unused(
                    place,
                    ("connect", stream.Connect),
                    ("station", stream.Station),
                    ("location", stream.Location)
                ),
                .. NetworkRules.Unused(
                    place,
                    stream.Protocol == StreamProtocol.Win
                        ? ("rateHz", stream.RateHz)
                        : ("utcOffsetHours", stream.UtcOffsetHours)
                ),
            ];

    private static IEnumerable<Problem> Channels(SeismometerStream stream, string place)
    {
        var win = stream.Protocol == StreamProtocol.Win;
        if (stream.Channels is null)
        {
            return win ? Needed(place, "channels", null) : [];
        }

        var names = stream.ChannelNames();
        return
        [
            .. names.SelectMany(
                (name, i) =>
                    Shaped(name, win ? WinChannel() : SeedChannel(), $"{place}.channels[{i}]", win ? "01A0" : "HNZ")
            ),
            .. PlantRules
                .Repeats(names)
                .Select(repeat =>
                    Problem.Error(
                        $"{place}.channels[{repeat.Index}]",
                        $"channels[{repeat.First}] is the same channel.",
                        $"channels[{repeat.First}] とチャンネルが重複しています。"
                    )
                ),
            // The SEED manual, appendix A: the instrument codes H and L are seismometers that measure velocity.
            .. names
                .Index()
                .Where(name => !win && name.Item is [_, 'H' or 'L', _])
                .Select(name =>
                    Problem.Error(
                        $"{place}.channels[{name.Index}]",
                        $"{name.Item} measures velocity. Name an accelerometer's channel, such as ENZ or HNZ.",
                        $"{name.Item} は速度計です。ENZ や HNZ など加速度計のチャンネルを指定してください。"
                    )
                ),
        ];
    }

    private static IEnumerable<Problem> Numbers(SeismometerStream stream, string place)
    {
        foreach (
            var (i, gain) in (stream.ChannelGains ?? []).Index().Where(gain => Math.Abs(gain.Item) is < 0.1 or > 10)
        )
        {
            yield return Problem.Error(
                $"{place}.channelGains[{i}]",
                $"{gain} is not a multiple of countsPerGal between 0.1 and 10.",
                $"{gain} ではなく、countsPerGal に対する 0.1〜10 の倍率を指定してください。"
            );
        }

        // A SeedLink sensor can be set to send short records; the other packets have a fixed length.
        if (stream.Protocol != StreamProtocol.SeedLink && stream.SilenceSeconds < 2 * stream.PacketSeconds())
        {
            yield return Problem.Error(
                $"{place}.silenceSeconds",
                $"Allow at least two packets: {2 * stream.PacketSeconds()} s.",
                $"2 パケット分の {2 * stream.PacketSeconds()} 秒以上にしてください。"
            );
        }
    }

    // Besides a port that cannot be bound twice, this finds one sensor that would vote twice.
    private static IEnumerable<Problem> Clash(
        SeismometerStream stream,
        string place,
        SeismometerStream other,
        string name,
        bool oneIsRemote
    )
    {
        var sameChannel = stream.ChannelNames().Intersect(other.ChannelNames()).Any();
        if (NetworkRules.Collide(stream.Listen, other.Listen))
        {
            if (oneIsRemote)
            {
                yield return Problem.Error(
                    $"{place}.listen",
                    $"{name} listens on the same port. Remote stations cannot share one with the site's seismometers.",
                    $"{name} と同じポートです。遠隔観測点と現地地震計はポートを共用できません。"
                );
            }
            else if (
                stream.Protocol != other.Protocol
                || HostPort.Parse(stream.Listen!) != HostPort.Parse(other.Listen!)
            )
            {
                yield return Problem.Error(
                    $"{place}.listen",
                    $"{name} listens on the same port. Sharing one takes the same address and protocol.",
                    $"{name} と同じポートです。共用するにはアドレスとプロトコルをそろえてください。"
                );
            }
            else if (
                sameChannel
                && Senders(stream)
                    .Any(a => Senders(other).Any(b => a.Contains(b.BaseAddress) || b.Contains(a.BaseAddress)))
            )
            {
                yield return Problem.Error(
                    $"{place}.listen",
                    $"{name} listens on the same address for the same channel. "
                        + $"Give each its own port, channels or \"allowFrom\".",
                    $"{name} とアドレスもチャンネルも同じです。"
                        + $"ポート、チャンネル、allowFrom のいずれかを分けてください。"
                );
            }
        }
        else if (
            sameChannel
            && stream.Connect is not null
            && Same(stream.Connect, other.Connect)
            && Same(stream.Station, other.Station)
            && (stream.Location is null || other.Location is null || Same(stream.Location, other.Location))
        )
        {
            yield return Problem.Error(
                $"{place}.station",
                $"{name} reads the same channel of the same station, which would vote twice.",
                $"{name} と同じ観測点の同じチャンネルです。1 台が 2 票になります。"
            );
        }
    }

    private static bool Same(string? a, string? b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<IPNetwork> Senders(SeismometerStream stream) =>
        (stream.AllowFrom ?? ["127.0.0.0/8", "::1"]).Select(AllowList.Network).OfType<IPNetwork>();

    private static IEnumerable<Problem> Needed(string place, string key, object? value) =>
        value is null
            ?
            [
                Problem.Error(
                    $"{place}.{key}",
                    $"This protocol needs \"{key}\".",
                    $"このプロトコルには {key} が必要です。"
                ),
            ]
            : [];

    private static IEnumerable<Problem> Shaped(string? text, Regex shape, string place, string example) =>
        text is null || shape.IsMatch(text)
            ? []
            :
            [
                Problem.Error(
                    place,
                    $"\"{text}\" is not of the form \"{example}\".",
                    $"「{text}」ではなく「{example}」の形で指定してください。"
                ),
            ];

    [GeneratedRegex(@"^[A-Za-z0-9]{1,8}\.[A-Za-z0-9]{1,8}$")]
    private static partial Regex Station();

    [GeneratedRegex("^([A-Za-z0-9]{1,8}|--)$")]
    private static partial Regex Location();

    [GeneratedRegex("^[A-Z0-9]{3}$")]
    private static partial Regex SeedChannel();

    [GeneratedRegex("^[0-9A-F]{4}$")]
    private static partial Regex WinChannel();
}
