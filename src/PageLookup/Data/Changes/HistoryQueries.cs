namespace PageLookup.Data.Changes;

/// <summary>What a server that follows the history and an export that catches up with it both ask.</summary>
internal sealed class HistoryQueries(ChangeDetector detector, SiteSchema schema)
{
    /// <summary>The number of the site's rows, where some can go with no record. Elsewhere it is NULL.</summary>
    public SqlText ContentRows =>
        detector.LosesRowsInSilence
            ? SqlText.Join(" + ", schema.Content.Select(table => (SqlText)$"(SELECT count(*) FROM {table})"))
            : SqlText.Null;

    /// <summary>The notes change with the format, with the triggers and with each pruning.</summary>
    public List<string> Notes() =>
        detector
            .Query($"SELECT name, value FROM {schema.Format} ORDER BY name")
            .ConvertAll(row => $"{row.Text("name")}={row.Text("value")}");

    /// <summary>The signals of this moment, or null if an edit may go unrecorded.</summary>
    public Signals? TrustedSignals(List<string> notes) =>
        notes.Contains($"{FormatVersion.RecordedNote}={schema.ContentDigest}")
        && detector.ReadSignals(schema, isFirst: true) is { Unrecorded: not null } signals
            ? signals
            : null;

    public List<HistoryRow> Rows(SqlText test, int limit) =>
        [
            .. Records.Of<HistoryRow>(
                detector.Query(
                    $"""
                    SELECT h.id, {schema.Dialect.Instant($"h.editedAt")} AS stamp,
                      h.tableName, h.operation, h.lang, h.internalId, h.item, h.changed,
                      CASE WHEN h.tableName = 'structure' THEN h.oldRow END AS oldRow,
                      CASE WHEN h.tableName = 'structure' THEN h.newRow END AS newRow
                    FROM {schema.History} h WHERE {test} LIMIT {limit}
                    """
                )
            ),
        ];
}
