namespace TResq.Seismometers.Streams;

/// <summary>One packet of one component (0 north, 1 east, 2 up), and when it arrived by a steady clock.</summary>
internal sealed record ChannelPacket(int Component, DateTimeOffset Start, double RateHz, double[] Gal, TimeSpan Arrived)
{
    public DateTimeOffset End => TimeOf(Gal.Length);

    public DateTimeOffset TimeOf(int sample) =>
        Start.AddTicks((long)Math.Round(sample * (TimeSpan.TicksPerSecond / RateHz)));

    /// <summary>The nearest sample's index, which may lie outside the packet.</summary>
    public long IndexAt(DateTimeOffset time) => (long)Math.Floor((time - Start).TotalSeconds * RateHz + 0.5);

    public bool EndsBy(DateTimeOffset time) => IndexAt(time) >= Gal.Length;
}
