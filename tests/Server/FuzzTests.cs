using System.Text;
using TResq.Analysis.Replaying;
using TResq.EewClient.Telegrams;
using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Protection.Inputs;
using TResq.Seismology;
using TResq.Simulator.Distributors;
using TResq.Web.Sheets;

namespace TResq.Server.Tests;

/// <summary>The wire parsers have fuzzers beside their own tests. These are for what people upload.</summary>
public sealed class FuzzTests
{
    private static readonly byte[][] Splices =
    [
        .. (
            (string[])
                [
                    "\"",
                    ",",
                    "\n",
                    "{",
                    "[",
                    "]",
                    "}",
                    "null",
                    "-1",
                    "1e999",
                    "\\u0000",
                    "\\ud800",
                    "''",
                    "\"\"",
                    "0",
                    "99999999999",
                    ";",
                    "ア",
                ]
        ).Select(Encoding.UTF8.GetBytes),
    ];

    [Fact]
    public void A_spoilt_plant_file_is_read_or_refused_and_one_that_is_read_stops_its_plant_in_a_great_earthquake()
    {
        var sound = File.ReadAllBytes(Path.Combine(Needs.Checkout, "samples", "plant.json"));
        var now = DateTimeOffset.UnixEpoch.AddYears(60);
        var stopping = 0;
        var quake = new VirtualQuake("20300101000000", now.AddSeconds(-3), new(38.3, 141.3), 10, 7.6);
        var report = Telegram.Read(Encoding.UTF8.GetBytes(quake.Code(1, now)));
        var ground = new SyntheticMotion(1, 1, 2, 0.5, 3, 600).Make();
        var read = Survivors(sound, 3000, bytes =>
        {
            if (PlantFile.Read(bytes).Plant is not { } plant)
            {
                return false;
            }

            // EEW and the site are tried apart, since the first stop would hide the other path.
            var announced = new Replay(plant, now);
            announced.Apply(new ReportHeard(plant.EewLines[0].Name, report, []), now);
            announced.Apply(Tick.Instance, now.AddSeconds(1));
            var shaken = Replay.OfRecord(plant, ground);
            Assert.True(shaken.Count > 0, Encoding.UTF8.GetString(bytes));
            stopping += announced.Stops.Count > 0 ? 1 : 0;
            return true;
        });

        // A few edits move the site far from the earthquake.
        Assert.InRange(read, 100, 2900);
        Assert.InRange(stopping, 0.95 * read, read);
    }

    [Theory]
    [InlineData(false, 600)]
    [InlineData(true, 60)]
    public void A_spoilt_spreadsheet_is_imported_or_refused(bool xlsx, int rounds)
    {
        var table = new EquipmentTable();
        var plant = PlantFile.Read(File.ReadAllBytes(Path.Combine(Needs.Checkout, "samples", "plant.json"))).Plant!;
        IEnumerable<object?>[] rows = [table.Columns.Select(column => column.Key), .. table.Rows(plant)];
        var read = Survivors(xlsx ? SheetWriter.Xlsx(rows) : SheetWriter.Csv(rows), rounds, bytes =>
            TableImport.Of(table, plant, SheetReader.Read(bytes, table.Columns), removeOthers: true).Errors.Count == 0
        );

        Assert.InRange(read, xlsx ? 0 : 1, rounds - 1);
    }

    [Theory]
    [InlineData("catalogue", "latitude,longitude,depth\n38.1,142.9,24\n35.0,135.2,10\n36.5,140.6,55\n")]
    [InlineData("curve", "pgv\tfactor\n5\t30\n20\t26.5\n50\t22\n")]
    [InlineData(
        "ground",
        "# CODE, JCODE, AVS, ARV\n5238337031, 11, 290.0, 1.31\n5238337032, 11, 297.6, 1.29\n5238337033, 0, 0, 0\n"
    )]
    public void A_spoilt_table_of_another_kind_is_read_or_refused(string kind, string sound) =>
        Assert.InRange(Survivors(Encoding.UTF8.GetBytes(sound), 1500, bytes => kind switch
                {
                    "catalogue" => Seismometers
                        .Records.Catalogue.Read(new Seismometers.Records.NamedBytes("past.csv", bytes))
                        .Count > 0,
                    "curve" => Web.Pages.Floors.PastedCurve.Read(Encoding.UTF8.GetString(bytes)).Count > 0,
                    _ => Web.Ground.JshisFile.Find(
                        new MemoryStream(bytes),
                        new(34.98021, 138.37969),
                        TestContext.Current.CancellationToken
                    )
                        is not null,
                }), 1, 1499);

    // Any exception but a refusal fails the test.
    private static int Survivors(byte[] sound, int rounds, Func<byte[], bool> read)
    {
        var random = new Random(rounds);
        return Enumerable
            .Range(0, rounds)
            .Count(_ =>
            {
                var bytes = sound.ToList();
                for (var edits = random.Next(3); edits >= 0; edits--)
                {
                    var at = random.Next(bytes.Count);
                    bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(4)));
                    bytes.InsertRange(
                        at,
                        random.Next(4) == 0 ? [(byte)random.Next(256)] : Splices[random.Next(Splices.Length)]
                    );
                }

                try
                {
                    return read([.. bytes]);
                }
                catch (Exception error) when (error is BadInputException or RefusedException)
                {
                    Wording.AssertJapanese(
                        ((error as BadInputException)?.Reason ?? ((RefusedException)error).Reason).Ja
                    );
                    return false;
                }
            });
    }
}
