using TResq.Prediction.OnSite;
using TResq.Prediction.Waveforms;
using TResq.Seismology.Measures;

namespace TResq.Benchmarks.Fitting;

/// <summary>Runs the product's own code over a scene, and notes the signs wherever it would ask its rule.</summary>
internal static class Courses
{
    private const double RateHz = Shaking.RateHz;

    public static IEnumerable<Course> OfStream(Shaking shaking, Chance chance)
    {
        var scene = new Scene(shaking, chance);
        var picker = new PPicker(RateHz);
        var followers = new FloorFollowers(RateHz);
        var recorders = Array.ConvertAll(scene.Model.Floors, _ => new CourseRecorder(
            FloorFollower.SignNames.Length,
            scene.Sensed.Length
        ));
        OffsetRemover northOffset = new(RateHz);
        OffsetRemover eastOffset = new(RateHz);
        OffsetRemover upOffset = new(RateHz);
        followers.Adopt(scene.Model.Floors);
        for (var i = 0; i < scene.Sensed.Length; i++)
        {
            var north = northOffset.Step(scene.Sensed.North[i]);
            var east = eastOffset.Step(scene.Sensed.East[i]);
            var up = upOffset.Step(scene.Sensed.Up[i]);
            followers.Step(north, east, up, picker.Step(north, east, up), picker.Triggered);
            for (var floor = 0; floor < recorders.Length; floor++)
            {
                var follower = followers.Floors[floor];
                recorders[floor].Guard(i, Math.Max(follower.NearGal, FloorFollower.NextSwing * follower.Gal));
                if (follower.IsDue)
                {
                    follower.WriteSigns(
                        recorders[floor].Row,
                        followers.Ground,
                        scene.OutlookAt(i, followers.Ground.Gal)
                    );
                    recorders[floor].Frame(i, follower.BandGal);
                }
            }
        }

        // A stop waits for the end of its packet.
        return recorders.Select(
            (recorder, floor) => recorder.Finish(shaking, scene, floor, (int)chance.Between(0, 0.25 * RateHz), chance)
        );
    }

    public static IEnumerable<Course> OfContacts(Shaking shaking, Chance chance)
    {
        var scene = new Scene(shaking, chance);
        var gals = DrawContacts(chance);
        var holdSamples = (int)(RateHz * (chance.Of(0.85) ? 0.5 : chance.Scale(0.1, 2)));
        var course = new ContactCourse(gals);
        var closed = new bool[gals.Length];
        var closedUntil = new int[gals.Length];
        var recorders = Array.ConvertAll(scene.Model.Floors, _ => new CourseRecorder(
            ContactCourse.SignNames.Length,
            scene.Sensed.Length
        ));
        var guards = new double[recorders.Length];
        for (var i = 0; i < scene.Sensed.Length; i++)
        {
            var gal = Scene.Gal(scene.Sensed, i);
            for (var contact = 0; contact < gals.Length; contact++)
            {
                closedUntil[contact] = gal >= gals[contact] ? i + holdSamples + 1 : closedUntil[contact];
                closed[contact] = i < closedUntil[contact];
            }

            course.Step(i / RateHz, closed);
            for (var floor = 0; floor < recorders.Length; floor++)
            {
                if (course.IsDue)
                {
                    var model = scene.Model.Floors[floor];
                    guards[floor] = ContactRule.GuardGal(course, model);
                    course.WriteSigns(recorders[floor].Row, model, scene.OutlookAt(i, course.Gal));
                    recorders[floor].Frame(i, course.BaseGal(model));
                }

                recorders[floor].Guard(i, guards[floor]);
            }
        }

        return recorders.Select(
            (recorder, floor) => recorder.Finish(shaking, scene, floor, (int)chance.Between(1, 4), chance)
        );
    }

    // From three contacts far apart to ten close together. A few begin high or end low, as older seismometers do.
    private static double[] DrawContacts(Chance chance)
    {
        var lowest = chance.Of(0.85) ? chance.Scale(1.5, 3) : chance.Scale(1, 25);
        var top = Math.Max(lowest * 2, chance.Of(0.85) ? chance.Scale(120, 400) : chance.Scale(20, 600));
        var count = chance.Of(0.9) ? (int)chance.Scale(3.5, 10.5) : (int)chance.Between(1, 4);
        if (count == 1)
        {
            return [chance.Scale(2, 250)];
        }

        var step = Math.Pow(top / lowest, 1.0 / (count - 1));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(n => lowest * Math.Pow(step, n + (n == 0 || n == count - 1 ? 0 : chance.Between(-0.2, 0.2)))),
        ];
    }
}
