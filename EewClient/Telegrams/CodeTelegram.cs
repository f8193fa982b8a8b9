using System.Text;
using TResq.Protection.Eew;
using TResq.Protection.Reading;
using TResq.Seismology;

namespace TResq.EewClient.Telegrams;

/// <summary>JMA's code format. A stop waits for this, so it works on the bytes in one pass.</summary>
internal static class CodeTelegram
{
    private enum CodeType
    {
        Level = 35,
        FewStations = 36,
        ManyStations = 37,
        Test = 38,
        Cancel = 39,
        Warning = 47,
        WarningCancel = 48,
        RealtimeIntensity = 61,
    }

    /// <summary>Where the opening groups (type, office, flag and time of issue) begin, or -1.</summary>
    public static int Find(ReadOnlySpan<byte> text)
    {
        for (var groups = new CodeGroups(text); !groups.Next().IsEmpty;)
        {
            var ahead = groups;
            if (IsPair(ahead.Current) && IsPair(ahead.Next()) && IsPair(ahead.Next()) && ahead.Next().Length == 12)
            {
                return text.Length - groups.Rest.Length - groups.Current.Length;
            }
        }

        return -1;
    }

    /// <summary>Reads each telegram of a text that holds one or several.</summary>
    public static List<EewReport> Read(ReadOnlySpan<byte> text)
    {
        List<EewReport> reports = [];
        while (true)
        {
            // Headings are skipped, but a telegram whose opening is damaged must not be.
            var start = Find(text);
            if ((start < 0 ? text : text[..start]).IndexOf("ND20"u8) >= 0)
            {
                throw new BadInputException($"telegram {reports.Count + 1}: it does not begin with its type, office, flag and time of issue.");
            }

            if (start < 0)
            {
                return reports;
            }

            var groups = new CodeGroups(text[start..]);
            try
            {
                Telegram.Add(reports, ReadOne(ref groups));
            }
            catch (BadInputException error) when (reports.Count > 0)
            {
                throw new BadInputException($"telegram {reports.Count + 1}: {error.Message}", error);
            }

            text = groups.Rest;
        }
    }

    private static bool IsPair(ReadOnlySpan<byte> group) => group is [>= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9'];

    private static EewReport ReadOne(ref CodeGroups groups)
    {
        var type = (CodeType)groups.Number(2, "the type")!;
        groups.Next();
        var flag = groups.Number(2, "the flag");
        if (flag is not (0 or 1 or 10 or 11 or 20 or 30))
        {
            throw groups.Bad("00, 01, 10, 11, 20 or 30, which tell a real report from a drill");
        }

        var issued = groups.Time("the time of issue, yyMMddHHmmss") ?? throw groups.Bad("the time of issue");
        var continues = groups.After("C"u8, 2, "the count of parts, such as C11") is not [(byte)'1', (byte)'1'];
        var drill = flag is not (0 or 10) || type == CodeType.Test;
        if (type == CodeType.Test || !Enum.IsDefined(type))
        {
            groups.SkipPast((byte)'=');
            return new() { EventId = "", Kind = ReportKind.Other, Issued = issued, Drill = drill };
        }

        var origin = groups.Time("the origin time, yyMMddHHmmss");
        var id = groups.After("ND"u8, 1, "ND and the event id");
        var isWarning = type is CodeType.Warning or CodeType.WarningCancel;
        var report = new EewReport
        {
            EventId = id.Length <= Field.MostIdCharacters ? Encoding.UTF8.GetString(id) : throw groups.Bad("a shorter event id"),
            Kind = type == CodeType.RealtimeIntensity ? ReportKind.Other : ReportKind.Cancel,
            Issued = issued,
            Drill = drill,
            Series = isWarning ? ReportSeries.Warning : ReportSeries.Forecast,
            Serial = Serial(ref groups, isWarning, out var final),
        };
        List<AreaForecast> areas = [];
        if (type is CodeType.Cancel or CodeType.WarningCancel or CodeType.RealtimeIntensity || flag is 10 or 11)
        {
            ReadToEnd(ref groups, areas, continues);
            return report;
        }

        var solution = isWarning ? WarningSolution(ref groups) : ForecastSolution(ref groups);
        ReadToEnd(ref groups, areas, continues);
        return (solution with { Origin = origin, SaysLevel = type == CodeType.Level }).Onto(final ? report with { Final = true } : report, areas);
    }

    // NCN915 is final (9; once also 8, a corrected final) and serial 15. Past 99 the tens are letters: A0 is 100.
    private static int Serial(ref CodeGroups groups, bool isWarning, out bool final)
    {
        var expected = isWarning ? "NCPN and the serial" : "NCN, the status and the serial";
        var group = isWarning ? groups.After("NCPN"u8, 2, expected) : groups.After("NCN"u8, 3, expected);
        final = !isWarning && group[0] is (byte)'8' or (byte)'9';
        return (isWarning ? group : group[1..]) switch
        {
            [>= (byte)'A' and <= (byte)'Z' and var tens, >= (byte)'0' and <= (byte)'9' and var units] => (tens - 'A' + 10) * 10 + units - '0',
            [(byte)'/', (byte)'/'] => 0,
            var digits => CodeGroups.Digits(digits) ?? throw groups.Bad(expected),
        };
    }

    private static Solution Position(ref CodeGroups groups)
    {
        // The epicentre's name code is not needed, so a new one cannot fail.
        groups.Next();
        return new()
        {
            Latitude = groups.Degrees('N', 'S', 3, "the latitude, such as N382"),
            Longitude = groups.Degrees('E', 'W', 4, "the longitude, such as E1427"),
            DepthKm = groups.Number(3, "the depth, such as 010"),
        };
    }

    private static Solution ForecastSolution(ref CodeGroups groups)
    {
        groups.After("JD"u8, 0, "the JD group");
        groups.After("JN"u8, 0, "the JN group");
        var position = Position(ref groups);
        var magnitude = groups.Number(2, "the magnitude in tenths, such as 43") / 10.0;
        groups.Next();
        var ranks = groups.After("RK"u8, 3, "RK and the accuracy ranks");
        return position with
        {
            Magnitude = magnitude,
            EpicentreRank = CodeGroups.Digits(ranks[..1]),
            MagnitudeRank = CodeGroups.Digits(ranks[2..3]),
            SaysPlum = groups.After("RT"u8, 3, "RT and the method")[2] == '9',
        };
    }

    // A warning has no magnitude of its own: that is in the forecast which follows NCP.
    private static Solution WarningSolution(ref CodeGroups groups)
    {
        var position = Position(ref groups);
        for (var ahead = groups; !ahead.Next().IsEmpty && !ahead.AtTerminator;)
        {
            if (ahead.Current.SequenceEqual("NCP"u8))
            {
                groups = ahead;
                groups.After("ND"u8, 1, "ND and the event id");
                groups.After("NCN"u8, 3, "NCN, the status and the serial");
                return ForecastSolution(ref groups);
            }
        }

        return position;
    }

    // An entry is known by its shape, "222 S5-04 144703 10", so a list or an entry that is not understood costs no other.
    private static void ReadToEnd(ref CodeGroups groups, List<AreaForecast> areas, bool continues)
    {
        while (!groups.Next().IsEmpty && !groups.AtTerminator)
        {
            var ahead = groups;
            if (groups.Current.Length == 3 && CodeGroups.Digits(groups.Current) is { } code && ahead.Next() is [(byte)'S', _, _, _, _] range)
            {
                ahead.Next();
                var (upper, lower) = (Intensity(range[1..3]), Intensity(range[3..]));
                if ((lower ?? upper) is { } from)
                {
                    areas.Add(new(code, from, lower is null ? null : upper, ByPlum: ahead.Next() is [_, (byte)'9']));
                }
            }
            else if (groups.Current is [(byte)'C', _, _] && CodeGroups.Digits(groups.Current[1..]) is not null && !continues)
            {
                throw groups.Bad("part of this telegram, but another begins before its 9999=");
            }
        }

        if (!groups.AtTerminator && !continues)
        {
            throw groups.Bad("9999=, so the telegram is cut short");
        }
    }

    private static IntensityClass? Intensity(ReadOnlySpan<byte> pair) => ((char)pair[0], (char)pair[1]) switch
    {
        ('0', >= '0' and <= '4') => (IntensityClass)(pair[1] - '0'),
        ('5', '-') => IntensityClass.FiveLower,
        ('5', '+') => IntensityClass.FiveUpper,
        ('6', '-') => IntensityClass.SixLower,
        ('6', '+') => IntensityClass.SixUpper,
        ('0', '7') => IntensityClass.Seven,
        _ => null,
    };
}
