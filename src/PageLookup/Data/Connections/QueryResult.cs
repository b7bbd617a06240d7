namespace PageLookup.Data.Connections;

/// <summary>The rows of one statement. Whoever takes them declares what they depend on.</summary>
internal sealed class QueryResult(List<Row> found)
{
    private object? mapped;

    public List<T> Take<T>(Reading<T>? reads)
    {
        var rows = (List<T>)(mapped ??= found as List<T> ?? [.. Records.Of<T>(found)]);
        if (ReadSet.Current is { } recording)
        {
            (reads ?? Reading<T>.Anything).AddTo(recording, rows);
        }

        return rows;
    }
}
