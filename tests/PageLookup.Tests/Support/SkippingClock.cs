namespace PageLookup.Tests.Support;

/// <summary>The real time, which a test can move on instead of waiting.</summary>
internal sealed class SkippingClock : TimeProvider
{
    private long skipped;

    public void Skip(TimeSpan time) => Interlocked.Add(ref skipped, (long)(time.TotalSeconds * TimestampFrequency));

    public override long GetTimestamp() => base.GetTimestamp() + Volatile.Read(ref skipped);
}
