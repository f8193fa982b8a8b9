using TResq.Prediction.OnSite;
using TResq.Prediction.Rules;
using TResq.Prediction.Waveforms;

namespace TResq.Benchmarks.Fitting;

/// <summary>The data of both rules' fits, drawn once from the records.</summary>
internal sealed class RuleFit
{
    private const int ScenesOfEach = 20;

    private readonly List<Course> _ofStreams;
    private readonly List<Course> _ofContacts;
    private readonly LearnedRule _blankStreams;
    private readonly LearnedRule _blankContacts;

    public RuleFit(List<Shaking> shakings)
    {
        List<Course> Draw(Func<Shaking, Chance, IEnumerable<Course>> courses) =>
            [
                .. Enumerable
                    .Range(0, shakings.Count * ScenesOfEach)
                    .AsParallel()
                    .AsOrdered()
                    .SelectMany(n =>
                        courses(shakings[n / ScenesOfEach], new(n)).Where(course => course.Cases.Length > 0).ToList()
                    ),
            ];

        _ofStreams = Draw(Courses.OfStream);
        _ofContacts = Draw(Courses.OfContacts);
        _blankStreams = Trainer.Prepare(FloorFollower.SignNames, _ofStreams);
        _blankContacts = Trainer.Prepare(ContactCourse.SignNames, _ofContacts);
    }

    public FittedRules Fit(Func<Shaking, bool> uses)
    {
        // Both begin as a plain switch, so that nothing left out has a say through the start.
        var contacts = Task.Run(() =>
            Trainer.Fit(_blankContacts, [.. _ofContacts.Where(course => uses(course.Shaking))], -1.5f)
        );
        var streams = Trainer.Fit(_blankStreams, [.. _ofStreams.Where(course => uses(course.Shaking))], 1.3f);
        return new(streams, contacts.Result);
    }
}
