namespace TResq.Contacts.Modbus;

internal enum ReplyOutcome
{
    /// <summary>The reply is not whole yet.</summary>
    Waiting,

    Granted,

    /// <summary>A Modbus exception. The connection is still in step.</summary>
    Refused,

    /// <summary>Nothing more on this connection can be trusted.</summary>
    Garbled,
}

/// <summary>What the bytes so far come to. It is valid until the next bytes.</summary>
internal readonly ref struct Reply(ReplyOutcome outcome, ReadOnlySpan<byte> data = default)
{
    private readonly ReadOnlySpan<byte> _data = data;

    public ReplyOutcome Outcome { get; } = outcome;

    public bool IsDeviceFailure => Outcome == ReplyOutcome.Refused && _data[0] == 4;

    public string Refusal =>
        $"exception {_data[0]}, "
        + _data[0] switch
        {
            1 => "function not supported",
            2 => "no such address",
            3 => "bad value or quantity",
            4 => "device failure",
            5 => "still working",
            6 => "busy",
            10 => "the gateway has no path",
            11 => "the unit behind the gateway is silent",
            _ => "not a usual code",
        };

    public bool Bit(int index) => (_data[index / 8] >> index % 8 & 1) != 0;

    public int Register(int index) => _data[2 * index] << 8 | _data[2 * index + 1];
}
