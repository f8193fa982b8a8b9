using System.Diagnostics;
using System.Globalization;

namespace TResq.Tests;

/// <summary>A row of the shared records' index.</summary>
/// <param name="Path">Of the north component, or of the CSV.</param>
/// <param name="Columns">The whole row, by column name.</param>
internal sealed record SharedRecord(string Path, IReadOnlyDictionary<string, string> Columns)
{
    public string Station => Columns["station"];

    public double Intensity => Number("intensity_computed");

    public double Number(string column) => double.Parse(Columns[column], CultureInfo.InvariantCulture);
}

/// <summary>The real records under ../shared/data, unpacked once into the temp folder.</summary>
internal static class SharedRecords
{
    private static readonly Lock Unpacking = new();

    public static string Folder()
    {
        var archive = Needs.SharedData("records/records.tar.xz");
        var folder = Path.Combine(Path.GetTempPath(), $"tresq-records-{new FileInfo(archive).Length}");
        lock (Unpacking)
        {
            // A tool may be half way through filling its own copy, so ours goes elsewhere.
            return File.Exists(Path.Combine(folder, "complete")) ? folder : Unpacked(archive, folder + "-tests");
        }
    }

    public static IReadOnlyList<SharedRecord> All()
    {
        var folder = Folder();
        var rows = File.ReadLines(Needs.SharedData("records/index.tsv")).Select(line => line.Split('\t')).ToList();
        return
        [
            .. rows.Skip(1)
                .Select(row => rows[0].Zip(row).ToDictionary())
                .Select(row => new SharedRecord(
                    Path.Combine(folder, row["path_stem"] + row["extensions"].Split(',')[0]),
                    row
                )),
        ];
    }

    // The folder appears by one rename, so processes that race see all of it or none.
    private static string Unpacked(string archive, string folder)
    {
        if (Directory.Exists(folder))
        {
            return folder;
        }

        var scratch = Directory.CreateTempSubdirectory("tresq-unpacking-").FullName;
        using var tar = Process.Start("tar", ["-xJf", archive, "-C", scratch]);
        tar.WaitForExit();
        if (tar.ExitCode != 0)
        {
            Directory.Delete(scratch, recursive: true);
            return Needs.Missing("tar cannot unpack .xz here.");
        }

        try
        {
            Directory.Move(scratch, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            Directory.Delete(scratch, recursive: true);
        }

        return folder;
    }
}
