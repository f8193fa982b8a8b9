namespace TResq.Seismology.Measures;

/// <summary>The start of a record's earthquake. Pd and tau-c are null where the record ends within 3 s of it.</summary>
public sealed record PWave(double OnsetSeconds, double? PdCm, double? TauCSeconds)
{
    /// <summary>Takes the onset of the trigger that holds the peak, which passes over a foreshock or a knock.</summary>
    /// <param name="recorded">With any offset.</param>
    public static PWave? Of(Motion recorded)
    {
        // Pd integrates twice, so it needs the offset at the onset and not the whole record's.
        double[] Centred(double[] gal) => Array.ConvertAll(gal, new OffsetRemover(recorded.RateHz).Step);
        var motion = new Motion(recorded.RateHz, Centred(recorded.North), Centred(recorded.East), Centred(recorded.Up));
        var picker = new PPicker(motion.RateHz);
        var latest = 0;
        var strongest = (int?)null;
        var peak = 0.0;
        for (var i = 0; i < motion.Length; i++)
        {
            var north = motion.North[i];
            var east = motion.East[i];
            var up = motion.Up[i];
            latest = picker.Step(north, east, up) ? i : latest;
            var squared = north * north + east * east + up * up;
            (strongest, peak) = picker.Triggered && squared > peak ? (latest, squared) : (strongest, peak);
        }

        if (strongest is not { } onset)
        {
            return null;
        }

        var meter = new PdTauC(motion.RateHz);
        for (var i = onset; i < motion.Length && !meter.Complete; i++)
        {
            meter.Step(motion.North[i], motion.East[i], motion.Up[i]);
        }

        return meter.Complete
            ? new(onset / motion.RateHz, meter.PdCm, meter.TauCSeconds)
            : new(onset / motion.RateHz, null, null);
    }
}
