using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using TResq.Analysis.Aftermath;
using TResq.Storage.Rows;
using TResq.Web.Earthquakes;

namespace TResq.Web.Api;

internal sealed record ReportAnswer(string Summary, EarthquakeReport Report, IEnumerable<string> Waveforms);

internal static class EarthquakeRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        var missing = ApiRoutes.Error(StatusCodes.Status404NotFound, "There is no such earthquake or waveform.");
        api.MapGet("/earthquakes", (Reports reports) => reports.ListAsync())
            .For(Role.Viewer, "Earthquakes, newest first.");
        api.MapGet("/earthquakes/{id}", async (string id, Reports reports) =>
                await reports.DossierAsync(id) is { } dossier
                    ? Results.Ok(
                        new ReportAnswer(
                            dossier.Report.Summary().En,
                            dossier.Report,
                            dossier.Recorded.Select(motion => motion.Seismometer)
                        )
                    )
                    : missing
            )
            .Produces<ReportAnswer>()
            .For(Role.Viewer, "An earthquake's report: each floor's shaking, and each stop's verdict.");
        api.MapGet(
                "/earthquakes/{id}/waveform.{format}",
                async (string id, string format, string seismometer, Reports reports) =>
                    (await reports.DossierAsync(id))?.Recorded.FirstOrDefault(motion =>
                        motion.Seismometer == seismometer
                    )
                        is not { } motion
                    || format is not ("csv" or "mseed")
                        ? missing
                    : format == "csv" ? Results.Bytes(WaveformFiles.Csv(motion), "text/csv")
                    : Results.Bytes(WaveformFiles.MiniSeedOf(motion), "application/vnd.fdsn.mseed")
            )
            .For(Role.Viewer, "One seismometer's record, as csv or mseed.");
    }
}
