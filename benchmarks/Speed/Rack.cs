using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using TResq.Plants.Description;
using TResq.Simulator.Modules;

namespace TResq.Benchmarks.Speed;

internal enum Health
{
    Sound,

    /// <summary>Resets every connection.</summary>
    Off,

    /// <summary>Takes connections and never answers.</summary>
    Silent,
}

/// <summary>
/// Relay modules on loopback ports, served by one thread, that note the moment when the last coil closes.
/// </summary>
internal sealed class Rack : IDisposable
{
    public const int Coils = 10;

    private readonly Lock _gate = new();
    private readonly ModbusDevice[] _devices;
    private readonly Health[] _health;
    private readonly Dictionary<Socket, (int Module, DeviceSession? Session)> _sockets = [];
    private readonly SemaphoreSlim _allOn = new(0);
    private readonly Thread _thread;
    private volatile bool _ended;
    private int _on;
    private long _allOnAt;

    public Rack(int modules)
    {
        var generic = ModuleProfile.BuiltIn.First(profile => profile.Name == "generic");
        _devices = new ModbusDevice[modules];
        _health = new Health[modules];
        Addresses = new IPEndPoint[modules];
        for (var i = 0; i < modules; i++)
        {
            var listener = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));
            listener.Listen();
            _sockets[listener] = (i, null);
            _devices[i] = new(generic);
            Addresses[i] = (IPEndPoint)listener.LocalEndPoint!;
            _devices[i].CoilChanged += Count;
        }

        _thread = new(Serve) { IsBackground = true };
        _thread.Start();
    }

    public IPEndPoint[] Addresses { get; }

    public int CoilsOn => Volatile.Read(ref _on);

    public bool AllOff => CoilsOn == 0;

    /// <summary>A module that is not sound has lost its relays.</summary>
    public void Set(int module, Health health)
    {
        lock (_gate)
        {
            _health[module] = health;
            SwitchOff(_devices[module]);
        }
    }

    public void SetContact(bool closed)
    {
        lock (_gate)
        {
            _devices[0].SetInput(0, closed);
        }
    }

    public void SwitchOff()
    {
        lock (_gate)
        {
            Array.ForEach(_devices, SwitchOff);
        }
    }

    /// <summary>
    /// Milliseconds from the timestamp that <paramref name="cause"/> returns until every sound module has all its coils
    /// on.
    /// </summary>
    public double Time(Func<long> cause)
    {
        while (_allOn.Wait(0)) { }

        var began = cause();
        return _allOn.Wait(TimeSpan.FromSeconds(10))
            ? Stopwatch.GetElapsedTime(began, _allOnAt).TotalMilliseconds
            : throw new TimeoutException("Not every coil was written within 10 s.");
    }

    public void Dispose()
    {
        _ended = true;
        _thread.Join();
        _sockets.Keys.ToList().ForEach(socket => socket.Dispose());
        _allOn.Dispose();
    }

    private static void SwitchOff(ModbusDevice device)
    {
        for (var coil = 0; coil < Coils; coil++)
        {
            device.SetCoil(coil, false);
        }
    }

    private void Count(int coil, bool on)
    {
        _on += on ? 1 : -1;
        if (on && _on == Coils * _health.AsSpan().Count(Health.Sound))
        {
            _allOnAt = Stopwatch.GetTimestamp();
            _allOn.Release();
        }
    }

    private void Serve()
    {
        var ready = new List<Socket>();
        var buffer = new byte[1024];
        while (!_ended)
        {
            ready.Clear();
            ready.AddRange(_sockets.Keys);
            Socket.Select(ready, null, null, 200_000);
            lock (_gate)
            {
                ready.ForEach(socket => Attend(socket, buffer));
            }
        }
    }

    private void Attend(Socket socket, byte[] buffer)
    {
        var (module, session) = _sockets[socket];
        if (session is null)
        {
            var peer = socket.Accept();
            peer.NoDelay = true;
            _sockets[peer] = (module, new(_devices[module], Framing.Tcp));
            return;
        }

        var count = socket.Receive(buffer, SocketFlags.None, out _);
        if (count == 0 || _health[module] == Health.Off)
        {
            _sockets.Remove(socket);
            socket.Close(0);
        }
        else if (_health[module] == Health.Sound)
        {
            socket.Send(session.Receive(buffer.AsSpan(0, count)), SocketFlags.None, out _);
        }
    }
}
