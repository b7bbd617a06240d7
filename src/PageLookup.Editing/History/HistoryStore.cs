namespace PageLookup.Editing.History;

/// <summary>Reads, marks and prunes the history table.</summary>
internal sealed class HistoryStore(EditingConnection database)
{
    /// <summary>Recording starts here. Edits before it may be missing, so no undo goes past it.</summary>
    public const string Start = "INIT";

    /// <summary>An undo ends here. Its item is the id that it went back to.</summary>
    public const string Undo = CancelledEdits.Undo;

    /// <summary>A revert ends here. Its item is the runs of ids that it took back.</summary>
    public const string Revert = CancelledEdits.Revert;

    /// <summary>A translation was found to be still right. Its item is the text's key.</summary>
    public const string Confirmation = "CONFIRM";

    /// <summary>
    /// Says which source text a translation was made from, where the order of the edits would mislead.
    /// </summary>
    public const string Basis = "BASIS";

    /// <summary>Names the note of the highest id that was pruned.</summary>
    public const string PrunedNote = "pruned";

    private readonly Table history =
        database.Schema.History.Exists && database.Schema.Format.Exists
            ? database.Schema.History
            : throw new EditingException("This database keeps no history. Run `pagelookup init` to start one.");

    /// <summary>The highest id that was pruned, or 0.</summary>
    public long PrunedTo => new SchemaNotes(database).Number(PrunedNote) ?? 0;

    public long LatestId => database.Number($"SELECT max(id) FROM {history}") ?? 0;

    public bool HasStarted =>
        database.Number($"SELECT id FROM {history} WHERE operation = {Start} LIMIT 1") is not null;

    public void MarkUndo(long to) => Mark(Undo, null, null, Cell.Text(to));

    public void MarkRevert(string runs, long firstOwnId) => Mark(Revert, null, null, runs, Cell.Text(firstOwnId));

    public void MarkConfirmed(string lang, long? internalId, string key) => Mark(Confirmation, lang, internalId, key);

    public void MarkBasis(string lang, long? internalId, string key, string stamp) =>
        Mark(Basis, lang, internalId, key, stamp);

    /// <summary>
    /// The first mark after this id that an undo cannot pass. The very first mark has nothing before it.
    /// </summary>
    public long? BarrierAfter(long id) =>
        database.Number(
            $"SELECT min(id) FROM {history} WHERE id > {id} AND operation = {Start} AND id > (SELECT min(id) "
                + $"FROM {history})"
        );

    /// <summary>An id that a page has, or else the last one that it had.</summary>
    public string? PageIdOf(long? internalId)
    {
        var pages = database.Schema.Pages;
        var id = OrNull(internalId);
        SqlText now = $"SELECT {pages["pageId"]} FROM {pages} WHERE {pages["internalId"]} = {id} ORDER BY 1 LIMIT 1";
        SqlText last =
            $"SELECT item FROM {history} WHERE internalId = {id} AND tableName = 'pages' ORDER BY id DESC LIMIT 1";
        return database.Query<string>(now).FirstOrDefault() ?? database.Query<string>(last).FirstOrDefault();
    }

    /// <summary>The edits, newest first.</summary>
    public IEnumerable<Edit> List(HistoryFilter filter) => Where(Matches(filter), filter.Limit ?? long.MaxValue);

    public IEnumerable<Edit> List(EditSelection edits, int limit) => Where(edits.Test, limit);

    /// <summary>Holds for the edits <c>h</c> that a filter wants.</summary>
    public SqlText Matches(HistoryFilter filter)
    {
        List<SqlText> tests = [$"h.id > {PrunedTo} AND h.id <= {filter.MaxId ?? long.MaxValue}"];
        if (filter.PageId is { } pageId)
        {
            tests.Add(IsOfPage(pageId));
        }

        if (filter.Since is { } first)
        {
            tests.Add($"{Time} >= {Milliseconds(first)}");
        }

        if (filter.Until is { } last)
        {
            tests.Add($"{Time} <= {Milliseconds(last)}");
        }

        return SqlText.Join(" AND ", tests);
    }

    /// <summary>Holds for the edits that no undo or revert has cancelled.</summary>
    public SqlText IsInEffect() =>
        CancelledEdits.IsInEffect(database.Read<CancellingMark>(CancelledEdits.Marks(history)), "id");

    /// <summary>
    /// Drops the edits from before a time. The latest of each kind for each text stays, without its rows, for
    /// <c>lastmod</c> and translations.
    /// </summary>
    /// <param name="before">The time.</param>
    /// <param name="preserve">Notes what else depends on the edits up to an id, while they are still there.</param>
    /// <returns>How many edits can no longer be undone.</returns>
    public long Prune(DateTime before, Action<long> preserve)
    {
        database.Begin();
        var (from, to) = (
            PrunedTo,
            database.Number($"SELECT max(h.id) FROM {history} h WHERE {Time} < {Milliseconds(before)}") ?? 0
        );
        var count = database.Number(
            $"SELECT count(*) FROM {history} WHERE id > {from} AND id <= {to} AND tableName <> ''"
        ) ?? 0;
        if (to > from)
        {
            preserve(to);
            new RowCounts(database).MoveStartTo(to);
            database.Execute(
                $"""
                DELETE FROM {history} WHERE id IN (
                  SELECT id FROM (
                    SELECT id, tableName, row_number() OVER (
                      PARTITION BY tableName, lang, internalId, item, operation, changed, CASE WHEN {IsInEffect()}
                        THEN 1 ELSE 0 END
                      ORDER BY id DESC) AS place
                    FROM {history} WHERE id <= {to} AND tableName <> '') numbered
                  WHERE place > 1 OR tableName IN ('lang', 'redirects', 'menus', 'files'))
                """
            );
            database.Execute($"UPDATE {history} SET oldRow = NULL, newRow = NULL WHERE id > {from} AND id <= {to}");
            FreeFiles(before);
            database.Execute(SqlText.Raw(new SchemaNotes(database).Write(PrunedNote, $"'{to}'")));
        }

        database.Commit();
        return count;
    }

    /// <summary>The newest edits <c>h</c> that meet a test.</summary>
    public IEnumerable<Edit> Where(SqlText test, long limit)
    {
        var columns = history.SelectEach(
            "h",
            "id",
            "editedAt",
            "tableName",
            "operation",
            "lang",
            "internalId",
            "item",
            "oldRow",
            "newRow"
        );
        var rows = database.Stream(
            $"""
            SELECT {columns} FROM {history} h
            WHERE {test} AND h.operation <> {Basis} ORDER BY h.id DESC LIMIT {limit}
            """
        );
        return rows.Select(row => new Edit(
            row.Number("id") ?? 0,
            Cell.Date(row["editedAt"]) ?? default,
            row.Text("tableName"),
            row.Text("operation"),
            row["lang"] as string,
            row.Number("internalId"),
            row["item"] as string,
            database.Rows.ReadAsText(row["oldRow"] as string),
            database.Rows.ReadAsText(row["newRow"] as string)
        ));
    }

    // Each edit that needs some bytes has marked them with its own time.
    private void FreeFiles(DateTime before)
    {
        if (database.Schema.KeptFiles is { Exists: true } kept)
        {
            database.Execute(
                $"DELETE FROM {kept} WHERE {database.Schema.Dialect.Instant(kept["keptAt"])} < {Milliseconds(before)}"
            );
        }
    }

    // PostgreSQL cannot tell the type of a parameter that is NULL.
    private static SqlText OrNull(object? value) => value is null ? (SqlText)$"NULL" : (SqlText)$"{value}";

    private void Mark(string operation, string? lang, long? internalId, string item, string? changed = null) =>
        database.Execute(
            $"""
            INSERT INTO {history} (editedAt, tableName, operation, lang, internalId, item, changed)
            VALUES ({database.Syntax.Now}, '', {operation}, {OrNull(lang)}, {OrNull(internalId)},
              {item}, {OrNull(changed)})
            """
        );

    private SqlText IsOfPage(string pageId)
    {
        var pages = database.Schema.Pages;
        var ids = SqlText.List(PageIds.StoredForms(PageIds.Clean(pageId)));
        var now = database.Read<PageKey>(
            $"SELECT {PageKey.Columns(pages)} FROM {pages} p WHERE {pages["p", "pageId"]} IN ({ids})"
        );
        var earlier = database.Read<PageKey>(
            $"""
            SELECT DISTINCT lang, internalId FROM {history}
            WHERE tableName IN ('pages', 'redirects') AND item IN ({ids}) AND internalId IS NOT NULL
            """
        );
        SqlText IsOf(PageKey key) => $"(h.internalId = {key.InternalId} AND (h.lang = {key.Lang} OR h.lang IS NULL))";

        SqlText isItsRedirect = $"(h.tableName = 'redirects' AND h.item IN ({ids}))";
        return $"({SqlText.Join(" OR ", now.Concat(earlier).Select(IsOf).Append(isItsRedirect))})";
    }

    private SqlText Time => database.Schema.Dialect.Instant($"h.editedAt");

    private static long Milliseconds(DateTime utc) => (long)(utc - DateTime.UnixEpoch).TotalMilliseconds;
}
