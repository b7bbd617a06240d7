namespace PageLookup.Data.Changes;

/// <summary>
/// The time by which change detection paces itself. It is not the application's <see cref="TimeProvider"/>, since edits
/// must still show while a test has stopped that one.
/// </summary>
internal sealed class PollClock(TimeProvider time)
{
    private readonly long start = time.GetTimestamp();

    public long Milliseconds => (long)time.GetElapsedTime(start).TotalMilliseconds;
}
