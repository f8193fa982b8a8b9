using System.Security.Cryptography;
using System.Text;

namespace TResq.EewClient.Lines.Dmdata;

/// <summary>
/// Gets tickets, and frees the slots that this line's own lost sockets still hold. It closes no other client's socket.
/// </summary>
internal sealed class DmdataSlots(string line, IReadOnlyList<string> classifications)
{
    // An older socket has long been dropped by the provider's ping time-out.
    private const int MostRemembered = 2;

    private readonly List<string> _lost = [];
    private bool _hasStarted;

    /// <summary>
    /// The same after a restart, and different for another line, machine, data folder or node. At most 24 bytes.
    /// </summary>
    public string AppName { get; } =
        "TResq-"
        + Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    string.Join(
                        '\n',
                        Environment.MachineName,
                        Environment.CurrentDirectory,
                        Environment.CommandLine,
                        line
                    )
                )
            ),
            0,
            8
        );

    public async Task<Uri> TicketAsync(DmdataApi api, CancellationToken stop)
    {
        foreach (var id in _lost.ToArray())
        {
            if (await api.CloseAsync(id, stop))
            {
                _lost.Remove(id);
            }
        }

        if (await api.TicketAsync(classifications, AppName, stop) is not { } ticket)
        {
            await FindLeftoversAsync(api, stop);
            throw new LineException(
                "all the account's connection slots are in use",
                "アカウントの同時接続数に空きがありません"
            );
        }

        Remember(ticket.Id);
        return ticket.Url;
    }

    public void Started() => _hasStarted = true;

    /// <summary>
    /// A crash leaves a socket whose id died with the process, known only by its name. Once this line has had a socket
    /// it knows its own by id, so that even two clones of one machine cannot go on throwing each other out.
    /// </summary>
    public async Task FindLeftoversAsync(DmdataApi api, CancellationToken stop)
    {
        foreach (var id in _hasStarted ? [] : await api.OpenSocketsAsync(AppName, stop))
        {
            Remember(id);
        }
    }

    private void Remember(string id)
    {
        _lost.Remove(id);
        _lost.Add(id);
        _lost.RemoveRange(0, Math.Max(0, _lost.Count - MostRemembered));
    }
}
