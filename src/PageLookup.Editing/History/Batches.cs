namespace PageLookup.Editing.History;

/// <summary>
/// Some edits of the history: those between two ids that meet a test, for which they have the alias <c>h</c>.
/// </summary>
internal sealed record EditSelection(long First, long Last, SqlText Test)
{
    public static EditSelection Between(long first, long last) => new(first, last, $"h.id BETWEEN {first} AND {last}");
}

/// <summary>What one statement or transaction did, or a mark.</summary>
/// <param name="Edits">Which edits it has.</param>
/// <param name="Rows">How many.</param>
/// <param name="Author">The account that made them, or empty.</param>
/// <param name="Samples">The newest of them.</param>
/// <param name="IsWhole">Whether no other edit lies between its first and its last.</param>
internal sealed record Batch(EditSelection Edits, long Rows, string Author, List<Edit> Samples, bool IsWhole);

/// <summary>
/// Groups edits by the batch that the triggers recorded. SQLite and format 1 record none, but there the edits of one
/// statement have one time.
/// </summary>
internal sealed class Batches(EditingConnection database)
{
    private const int SampleCount = 5;

    private readonly HistoryStore store = new(database);
    private readonly Table history = database.Schema.History;

    /// <summary>The batches that have an edit which the filter wants, newest first.</summary>
    public IEnumerable<Batch> List(HistoryFilter filter)
    {
        var isWanted = store.Matches(filter);
        SqlText byBatch = history.Has("batch")
            ? (SqlText)$"h.batch, CASE WHEN h.batch IS NULL THEN h.editedAt END"
            : (SqlText)$"h.editedAt";
        var groups = database.Query<(long First, long Last, long Rows, string? Author)>(
            $"""
            SELECT min(h.id), max(h.id), count(*), max({history["h", "author"]}) FROM {history} h
            WHERE h.id > {store.PrunedTo} AND h.operation <> {HistoryStore.Basis}
            GROUP BY {byBatch}, CASE WHEN h.tableName = '' THEN h.id END
            HAVING max(CASE WHEN {isWanted} THEN 1 ELSE 0 END) = 1
            ORDER BY 2 DESC LIMIT {filter.Limit ?? long.MaxValue}
            """
        );
        foreach (var (first, last, rows, author) in groups)
        {
            var between = EditSelection.Between(first, last);
            var isWhole = rows == last - first + 1 || rows == Count(between);
            var edits = isWhole ? between : between with { Test = $"{between.Test} AND {IsInBatchOf(first)}" };
            yield return new Batch(
                edits,
                rows,
                author ?? "",
                [.. store.Where($"{edits.Test} AND {isWanted}", SampleCount)],
                isWhole
            );
        }
    }

    /// <summary>The edits of the batch that an edit belongs to.</summary>
    public EditSelection Of(long id)
    {
        var (first, last) = database
            .Query<(long?, long?)>($"SELECT min(h.id), max(h.id) FROM {history} h WHERE {IsInBatchOf(id)}")
            .Single();
        var between = EditSelection.Between(first ?? id, last ?? id);
        return between with { Test = $"{between.Test} AND {IsInBatchOf(id)}" };
    }

    public long Count(EditSelection edits) =>
        database.Number($"SELECT count(*) FROM {history} h WHERE {edits.Test} AND h.tableName <> ''") ?? 0;

    private SqlText IsInBatchOf(long id)
    {
        var (batch, other) = (history["h", "batch"], history["o", "batch"]);
        return $"""
            h.tableName <> '' AND EXISTS (SELECT 1 FROM {history} o WHERE o.id = {id}
              AND ({other} = {batch} OR {other} IS NULL AND {batch} IS NULL AND o.editedAt = h.editedAt))
            """;
    }
}
