using System.IO.Enumeration;
using TResq.Plants.Reading;
using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Records;

/// <summary>Reads a three-component record of any known format, which its content tells.</summary>
public static class RecordFile
{
    public const int MaxFolderFiles = 200_000;

    private const int HeadBytes = 16;

    /// <exception cref="BadInputException">The record cannot be used. The message names the file.</exception>
    public static QuakeRecord Read(string path, RecordUnits? units = null) =>
        Read(
            [NamedBytes.Load(path)],
            name => File.Exists(name) ? NamedBytes.Load(name) : null,
            () => (units?.ChannelTable ?? TableBeside(path)) is { } table ? NamedBytes.Load(table) : null,
            units ?? new RecordUnits()
        );

    /// <summary>
    /// The one record that these files make up: K-NET's three, a CSV, or miniSEED or WIN files and a channel table. No
    /// disk is read.
    /// </summary>
    public static QuakeRecord Read(IReadOnlyList<NamedBytes> files, RecordUnits? units = null)
    {
        // Of a whole KiK-net download, the surface sensor is the one meant.
        List<NamedBytes> data =
        [
            .. files.Where(file => !ChannelTable.IsNamed(file.Name)).OrderBy(file => KnetRecord.IsBorehole(file.Name)),
        ];
        if (data.Count == 0 || files.Sum(file => (long)file.Bytes.Length) > NamedBytes.MaxBytes)
        {
            throw new BadInputException(
                $"Give the files of one record, {NamedBytes.MaxBytes >> 20} MiB at most.",
                $"1 記録分のファイルを、合計 {NamedBytes.MaxBytes >> 20} MiB 以内で選んでください。"
            );
        }

        return Read(
            data,
            name => data.Find(file => file.Name.Equals(name, StringComparison.OrdinalIgnoreCase)),
            () => files.FirstOrDefault(file => ChannelTable.IsNamed(file.Name)),
            units ?? new RecordUnits()
        );
    }

    /// <summary>
    /// One path for each record in the folder and below, in order. Borehole records and hidden files are left out.
    /// </summary>
    public static IReadOnlyList<string> Find(string folder)
    {
        try
        {
            var walk = new FileSystemEnumerable<string>(
                folder,
                (ref entry) => entry.ToSpecifiedFullPath(),
                new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false }
            )
            {
                ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
                ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            };
            var paths = walk.Take(MaxFolderFiles + 1).ToHashSet();
            return paths.Count > MaxFolderFiles
                ? throw new BadInputException($"{folder}: a folder of records holds at most {MaxFolderFiles} files.")
                :
                [
                    .. paths
                        .Where(path =>
                            KnetRecord.Names(path) is { } names
                                ? !KnetRecord.IsBorehole(path) && (names.FirstOrDefault(paths.Contains) ?? path) == path
                                : IsRecord(path)
                        )
                        .Order(StringComparer.Ordinal),
                ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"{folder}: {(Directory.Exists(folder) ? error.Message : "there is no such folder.")}",
                error
            );
        }
    }

    private static QuakeRecord Read(
        List<NamedBytes> files,
        Func<string, NamedBytes?> open,
        Func<NamedBytes?> table,
        RecordUnits units
    ) =>
        files[0]
            .Read(first =>
                RecordChecks.Checked(
                    TraceFile.Starts(first.Bytes) ? ReadTraces(files, table, units) : ReadText(files, open, units)
                )
            );

    private static QuakeRecord ReadTraces(List<NamedBytes> files, Func<NamedBytes?> table, RecordUnits units)
    {
        var traces = new List<Trace>();
        foreach (var file in files)
        {
            traces.AddRange(file.Read(part => TraceFile.Read(part.Bytes)));
            if (traces.Count > TraceFile.MaxTraces || traces.Sum(trace => trace.Counts.Length) > TraceFile.MaxSamples)
            {
                throw TraceFile.TooLong();
            }
        }

        return TraceFile.IsWin(files[0].Bytes)
            ? TraceRecord.FromWin(traces, table()?.Read(ChannelTable.Read) ?? [], units)
            : TraceRecord.FromMiniSeed(traces, units);
    }

    private static QuakeRecord ReadText(List<NamedBytes> files, Func<string, NamedBytes?> open, RecordUnits units)
    {
        var name = files[0].Name;
        var text = KnetRecord.Names(name) is null ? files[0].Text() : null;
        var isKnet = text is null || text.Contains("Scale Factor", StringComparison.Ordinal);
        if (
            files.Skip(1).FirstOrDefault(file => !isKnet || KnetRecord.Stem(file.Name) != KnetRecord.Stem(name)) is
            { } other
        )
        {
            throw new BadInputException(
                $"{other.Name} is not part of this record. Give one record at a time.",
                $"{other.Name} はこの記録のファイルではありません。1 記録ずつ選んでください。"
            );
        }

        return isKnet ? KnetRecord.Read(name, open)
            : NiedCsv.IsOne(text!) ? NiedCsv.Read(name, text!, units)
            : CsvRecord.Read(name, text!, units);
    }

    // The table of the record's own name, or else the only one in its folder.
    private static string? TableBeside(string path)
    {
        var tables = Directory
            .EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path))!, "*", new EnumerationOptions())
            .Where(ChannelTable.IsNamed)
            .ToList();
        return tables.Count == 1
            ? tables[0]
            : tables.Find(table => Path.GetFileNameWithoutExtension(table) == Path.GetFileNameWithoutExtension(path));
    }

    // Every CSV counts, so that a damaged one is complained of and not passed over.
    private static bool IsRecord(string path)
    {
        if (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        if (new FileInfo(path).Length == 0)
        {
            return false;
        }

        using var file = File.OpenRead(path);
        Span<byte> head = stackalloc byte[HeadBytes];
        return TraceFile.Starts(head[..file.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)]);
    }
}
