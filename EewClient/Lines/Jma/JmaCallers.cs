using System.Net.Sockets;
using TResq.Plants;

namespace TResq.EewClient.Lines.Jma;

/// <summary>
/// The connections that a listener has accepted. A silent one stays open, since a report on it must still act.
/// </summary>
internal sealed class JmaCallers(LineOutlet outlet, TimeSpan silence, TimeProvider time)
{
    public const int Most = 8;

    // Alive and down are posted under the lock, so that a reconnection cannot be overtaken by the close before it.
    private readonly Lock _gate = new();
    private readonly List<JmaConnection> _open = [];
    private readonly List<Task> _threads = [];
    private readonly Quota _explanations = new(1, TimeSpan.FromSeconds(10), time);

    public void Admit(Socket socket)
    {
        var connection = new JmaConnection(socket, outlet, time);
        lock (_gate)
        {
            if (_open.Count == Most)
            {
                // The newcomer always gets in. A connection that is carrying frames is the last to make room.
                var idlest = _open.MaxBy(open => (!open.HasSpoken || open.Quiet >= silence, open.Quiet))!;
                _open.Remove(idlest);
                idlest.Close(new("a newer connection took its place", "新しい接続に置き換えました"));
            }

            _open.Add(connection);
            outlet.Alive();
            _threads.RemoveAll(thread => thread.IsCompleted);
            _threads.Add(OwnThread.Run(() => Ended(connection, connection.Run())));
        }
    }

    /// <summary>Says why nobody is connected, if nobody is.</summary>
    public void Explain(Text reason)
    {
        lock (_gate)
        {
            if (_open.Count == 0 && _explanations.TryTake())
            {
                outlet.Down(reason);
            }
        }
    }

    public Task CloseAsync()
    {
        lock (_gate)
        {
            _open.ForEach(connection => connection.Close(JmaConnection.ClosedByUs));
            return Task.WhenAll(_threads);
        }
    }

    private void Ended(JmaConnection connection, Text reason)
    {
        lock (_gate)
        {
            if (_open.Remove(connection) && _open.TrueForAll(other => other.Quiet >= silence))
            {
                outlet.Down(reason);
            }
        }
    }
}
