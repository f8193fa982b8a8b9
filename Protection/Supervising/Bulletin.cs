using TResq.Protection.Deciding;

namespace TResq.Protection.Supervising;

internal enum Topic
{
    Stop,
    Fault,
    Recovery,
    Bypass,
}

/// <summary>Gathers what happens within a second into one mail for each topic, so that one dead switch or one earthquake is one mail.</summary>
internal sealed class Bulletin(Desk desk, Func<Text> protectionLeft)
{
    private const double GatherSeconds = 1;

    private readonly List<(Topic Topic, string Name, Text Message, DateTimeOffset At)> _items = [];
    private TimeSpan _firstAt;

    public void Add(Topic topic, string name, Text message)
    {
        _firstAt = _items.Count == 0 ? desk.Now.Elapsed : _firstAt;
        _items.Add((topic, name, message, desk.Now.Wall));
    }

    public void Tick()
    {
        if (_items.Count == 0 || desk.Now.SecondsSince(_firstAt) < GatherSeconds)
        {
            return;
        }

        var left = protectionLeft();
        foreach (var topic in _items.GroupBy(item => item.Topic))
        {
            var title = topic.Key switch { Topic.Stop => new Text("Stopped", "停止"), Topic.Fault => new("Fault", "異常"), Topic.Bypass => new("Bypass", "バイパス"), _ => new("Recovered", "復旧") };
            var names = Text.List([.. topic.Select(item => item.Name).Distinct()], most: 3);
            string Lines(Language language) => string.Join('\n', topic.Select(item => $"{Jst.Format(item.At)}  {item.Name}: {item.Message.In(language)}"));
            desk.Outlet.Notify(new(
                topic.First().At,
                new($"{title.En}: {names.En}", $"{title.Ja}: {names.Ja}"),
                new($"{Lines(Language.En)}\n\nProtection left: {left.En}\n", $"{Lines(Language.Ja)}\n\n現在の保護状態: {left.Ja}\n")));
        }

        _items.Clear();
    }
}
