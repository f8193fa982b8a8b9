using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using System.Threading.Channels;

namespace TResq.Simulator.Distributors;

/// <summary>One client of a virtual WebSocket feed. Messages reach it in the order in which they were sent.</summary>
public sealed class Subscriber
{
    private const int MostWaiting = 4096;

    private readonly Channel<byte[]> _outbox = Channel.CreateBounded<byte[]>(MostWaiting);

    public bool Send(object message) => _outbox.Writer.TryWrite(JsonSerializer.SerializeToUtf8Bytes(message));

    /// <summary>Ends the connection, with no close handshake, after what was sent before.</summary>
    public void Drop() => _outbox.Writer.TryComplete();

    /// <summary>Returns whether the client said goodbye.</summary>
    public async Task<bool> ServeAsync(WebSocket socket, Action<string> hear)
    {
        _ = ReadAsync(socket, hear);
        await WriteAsync(socket).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Drop();
        return socket.CloseStatus is not null;
    }

    private async Task WriteAsync(WebSocket socket)
    {
        await foreach (var message in _outbox.Reader.ReadAllAsync())
        {
            await socket.SendAsync(message, WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);
        }
    }

    private async Task ReadAsync(WebSocket socket, Action<string> hear)
    {
        var buffer = new byte[1024];
        try
        {
            while (
                await socket.ReceiveAsync(buffer, CancellationToken.None)
                    is { MessageType: WebSocketMessageType.Text } message
            )
            {
                hear(Encoding.UTF8.GetString(buffer, 0, message.Count));
            }
        }
        finally
        {
            Drop();
        }
    }
}
