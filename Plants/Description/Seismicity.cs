using System.Globalization;
using System.Text.Json.Serialization;
using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Plants.Description;

/// <summary>
/// A catalogue of past earthquakes, counted by tenth of a degree and band of depth so that it fits in a revision.
/// </summary>
public sealed record Seismicity
{
    public const int MostCells = MostLines * CellsOnLine;

    // Tamaribuchi, Yamada and Wu (2014) count at most 100 to a cell.
    private const int MostInCell = 100;
    private const int MostLines = 1600;
    private const int CellsOnLine = 25;
    private const int DeepestKm = 800;
    private static readonly double[] BandsKm = [30, 100];

    /// <summary>The file that it came from.</summary>
    [JsonPropertyName("source")]
    public required string Source { get; init; }

    /// <summary>Each cell is "latitude×10 longitude×10 depth count", and semicolons part them.</summary>
    [JsonPropertyName("cells")]
    [Between(1, MostLines)]
    public required IReadOnlyList<string> Cells { get; init; }

    /// <summary>Of more than <see cref="MostCells"/>, the cells nearest the site are kept.</summary>
    public static Seismicity Of(
        string source,
        IEnumerable<(GeoPoint Epicentre, double DepthKm)> earthquakes,
        GeoPoint site
    )
    {
        var cells = earthquakes
            .GroupBy(
                quake =>
                    (
                        North: (int)Math.Floor(quake.Epicentre.Latitude * 10),
                        East: (int)
                            Math.Floor((quake.Epicentre.Longitude - (quake.Epicentre.Longitude >= 180 ? 360 : 0)) * 10),
                        Band: BandsKm.Count(km => quake.DepthKm >= km)
                    ),
                quake => quake.DepthKm
            )
            .Select(cell => new Cell(
                Math.Min(cell.Key.North, 899),
                cell.Key.East,
                (int)Math.Clamp(Math.Round(cell.Average()), 0, DeepestKm),
                Math.Min(cell.Count(), MostInCell)
            ))
            .Where(cell => cell.IsSound)
            .OrderBy(cell => cell.Middle.DistanceKm(site))
            .Take(MostCells)
            .OrderBy(cell => (cell.North, cell.East, cell.DepthKm));
        return new()
        {
            Source = source,
            Cells =
            [
                .. cells
                    .Select(cell =>
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{cell.North} {cell.East} {cell.DepthKm} {cell.Count}"
                        )
                    )
                    .Chunk(CellsOnLine)
                    .Select(line => string.Join(';', line)),
            ],
        };
    }

    /// <summary>Each counted earthquake, at its cell's middle.</summary>
    public IEnumerable<(GeoPoint Epicentre, double DepthKm)> Earthquakes() =>
        Sound().SelectMany(cell => Enumerable.Repeat((cell.Middle, (double)cell.DepthKm), cell.Count));

    public Text Summary()
    {
        var counts = Sound().Select(cell => cell.Count).ToList();
        return new(
            $"{Source}: {counts.Sum()} earthquakes in {counts.Count} cells",
            $"{Source}: {counts.Count} 区画、地震 {counts.Sum()} 個"
        );
    }

    public IEnumerable<Problem> Errors() =>
        Cells
            .Index()
            .Where(line => !Read(line.Item).All(cell => cell.IsSound))
            .Select(line =>
                Problem.Error(
                    $"seismicity.cells[{line.Index}]",
                    "A cell is not of the form \"383 1412 30 12\". Import the catalogue again.",
                    "区画が「383 1412 30 12」の形ではありません。震源カタログを取り込み直してください。"
                )
            );

    private static IEnumerable<Cell> Read(string line) =>
        line.Split(';')
            .Select(cell =>
                Array.ConvertAll(cell.Split(' ', StringSplitOptions.RemoveEmptyEntries), word =>
                    int.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : int.MaxValue
                )
                    is [var north, var east, var depth, var count]
                    ? new Cell(north, east, depth, count)
                    : default
            );

    private IEnumerable<Cell> Sound() => Cells.SelectMany(Read).Where(cell => cell.IsSound);

    private readonly record struct Cell(int North, int East, int DepthKm, int Count)
    {
        public GeoPoint Middle => new((North + 0.5) / 10, (East + 0.5) / 10);

        // csharpier-ignore
        public bool IsSound =>
            this
                is
            {
                North: >= -900 and < 900,
                East: >= -1800 and < 1800,
                DepthKm: >= 0 and <= DeepestKm,
                Count: > 0 and <= MostInCell
            };
    }
}
