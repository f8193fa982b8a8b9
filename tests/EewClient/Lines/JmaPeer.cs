using System.Net.Sockets;
using System.Text;

namespace TResq.EewClient.Tests.Lines;

/// <summary>A bare socket on which a test plays the distributor, byte by byte.</summary>
internal sealed class JmaPeer(Socket socket) : IDisposable
{
    public int Unread => socket.Available;

    public static async Task<JmaPeer> Accept(Socket listener) =>
        new(await listener.AcceptAsync().WaitAsync(Soon.Limit));

    public void Send(string text) => Send(Encoding.Latin1.GetBytes(text));

    public void Send(byte[] bytes) => socket.Send(bytes);

    public async Task<string> Read(int count)
    {
        var bytes = new byte[count];
        await using var stream = new NetworkStream(socket);
        await stream.ReadExactlyAsync(bytes).AsTask().WaitAsync(Soon.Limit);
        return Encoding.Latin1.GetString(bytes);
    }

    public async Task CheckHealth()
    {
        Send("00000003ENchk");
        Assert.Equal("00000003ENCHK", await Read(13));
    }

    public async Task IsClosed() => Assert.IsAssignableFrom<IOException>(await Record.ExceptionAsync(() => Read(1)));

    public void Dispose() => socket.Dispose();
}
