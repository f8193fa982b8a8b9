using TResq.Protection.Reading;

namespace TResq.Seismometers.Records;

/// <summary>Reads a three-component record of any known format, which its content tells.</summary>
internal static class RecordFile
{
    /// <exception cref="BadInputException">The record cannot be used. The message names the file.</exception>
    public static QuakeRecord Read(string path, RecordUnits? units = null) =>
        Read(NamedBytes.Load(path), name => File.Exists(name) ? NamedBytes.Load(name) : null, units ?? new RecordUnits());

    /// <summary>The one record that these files make up.</summary>
    public static QuakeRecord Read(IReadOnlyList<NamedBytes> files, RecordUnits? units = null) =>
        Read(files[0], name => files.FirstOrDefault(file => file.Name == name), units ?? new RecordUnits());

    /// <summary>One path for each record in the folder and below.</summary>
    public static IReadOnlyList<string> Find(string folder) =>
        [.. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Where(path => Path.GetExtension(path) is ".NS" or ".NS2" or ".csv").Order(StringComparer.Ordinal)];

    private static QuakeRecord Read(NamedBytes first, Func<string, NamedBytes?> open, RecordUnits units) =>
        first.Read(file => RecordChecks.Checked(KnetRecord.Names(file.Name) is null ? CsvRecord.Read(file, units) : KnetRecord.Read(file.Name, open)));
}
