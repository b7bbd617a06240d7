using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Cli.Data;

/// <summary>Reads, marks and prunes the history table.</summary>
internal sealed class HistoryStore(Editor editor)
{
    /// <summary>Recording starts here. Edits before it may be missing, so no undo goes past it.</summary>
    public const string Start = "INIT";

    /// <summary>An undo ends here. Its item is the id that it went back to.</summary>
    public const string Undo = "UNDO";

    /// <summary>A translation was found to be still right. Its item is the text's key.</summary>
    public const string Confirmation = "CONFIRM";

    /// <summary>Says which source text a translation was made from, where the order of the edits would mislead.</summary>
    public const string Basis = "BASIS";

    /// <summary>Names the note of the highest id that was pruned.</summary>
    public const string PrunedNote = "pruned";

    private readonly Table history =
        editor.Schema.History.Exists && editor.Schema.Format.Exists
            ? editor.Schema.History
            : throw new ToolException("This database keeps no history. Run `pagelookup init` to start one.");

    /// <summary>The highest id that was pruned, or 0.</summary>
    public long PrunedTo => new SchemaNotes(editor).Number(PrunedNote) ?? 0;

    public long LatestId => editor.Number($"SELECT max(id) FROM {history}") ?? 0;

    public bool HasStarted => editor.Number($"SELECT id FROM {history} WHERE operation = {Start} LIMIT 1") is not null;

    public void MarkUndo(long to) => Mark(Undo, null, null, Cell.Text(to));

    public void MarkConfirmed(string lang, long? internalId, string key) => Mark(Confirmation, lang, internalId, key);

    public void MarkBasis(string lang, long? internalId, string key, string stamp) =>
        Mark(Basis, lang, internalId, key, stamp);

    /// <summary>The first mark after this id that an undo cannot pass. The very first mark has nothing before it.</summary>
    public long? BarrierAfter(long id) =>
        editor.Number(
            $"SELECT min(id) FROM {history} WHERE id > {id} AND operation = {Start} AND id > (SELECT min(id) FROM {history})"
        );

    /// <summary>The edits, newest first.</summary>
    /// <param name="pageId">A page's id, now or earlier: its own edits are wanted, and those of its structure row, values and loops.</param>
    /// <param name="since">The earliest time.</param>
    /// <param name="until">The latest time.</param>
    /// <param name="limit">The most that are wanted.</param>
    public IEnumerable<Edit> List(string? pageId, DateTime? since, DateTime? until, long limit)
    {
        List<Sql> tests = [$"h.id > {PrunedTo}"];
        tests.AddRange(pageId is null ? [] : [IsOfPage(pageId)]);
        tests.AddRange(since is { } first ? [$"{Time} >= {Milliseconds(first)}"] : []);
        tests.AddRange(until is { } last ? [$"{Time} <= {Milliseconds(last)}"] : []);
        return Where(Sql.Join(" AND ", tests), limit);
    }

    /// <summary>The edit with this id, or the last before it, unless it was pruned.</summary>
    public Edit? AtOrBefore(long id) => Where($"h.id > {PrunedTo} AND h.id <= {id}", 1).FirstOrDefault();

    /// <summary>
    /// Holds for the edits that still count. An undo cancels everything from just after the edit that it went back to up to
    /// its own mark, and an undo of that undo revives them.
    /// </summary>
    public Sql IsInEffect()
    {
        List<Sql> tests = [$"1 = 1"];
        var position = long.MaxValue;
        foreach (
            var mark in editor.Query(
                $"SELECT id, item FROM {history} WHERE internalId IS NULL AND lang IS NULL AND operation = {Undo} ORDER BY id DESC"
            )
        )
        {
            if (Cell.Integer(mark[0]) is { } id && id <= position && Cell.Integer(mark[1]) is { } to)
            {
                tests.Add($"id NOT BETWEEN {to + 1} AND {id}");
                position = to;
            }
        }

        return Sql.Join(" AND ", tests);
    }

    /// <summary>
    /// Drops the edits from before a time. The latest of each kind for each text stays, without its rows, for <c>lastmod</c> and
    /// translations.
    /// </summary>
    /// <param name="before">The time.</param>
    /// <param name="preserve">Notes what else depends on the edits up to an id, while they are still there.</param>
    /// <returns>How many edits can no longer be undone.</returns>
    public long Prune(DateTime before, Action<long> preserve)
    {
        editor.Begin();
        var (from, to) = (
            PrunedTo,
            editor.Number($"SELECT max(h.id) FROM {history} h WHERE {Time} < {Milliseconds(before)}") ?? 0
        );
        var count = editor.Number(
            $"SELECT count(*) FROM {history} WHERE id > {from} AND id <= {to} AND tableName <> ''"
        ) ?? 0;
        if (to > from)
        {
            preserve(to);
            new RowCounts(editor).MoveStartTo(to);
            editor.Execute(
                $"""
                DELETE FROM {history} WHERE id IN (
                  SELECT id FROM (
                    SELECT id, tableName, row_number() OVER (
                      PARTITION BY tableName, lang, internalId, item, operation, changed, CASE WHEN {IsInEffect()} THEN 1 ELSE 0 END
                      ORDER BY id DESC) AS place
                    FROM {history} WHERE id <= {to} AND tableName <> '') numbered
                  WHERE place > 1 OR tableName NOT IN ('pages', 'values', 'loops'))
                """
            );
            editor.Execute($"UPDATE {history} SET oldRow = NULL, newRow = NULL WHERE id > {from} AND id <= {to}");
            editor.Execute(Sql.Raw(new SchemaNotes(editor).Write(PrunedNote, $"'{to}'")));
        }

        editor.Commit();
        return count;
    }

    private IEnumerable<Edit> Where(Sql test, long limit)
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
        var rows = editor.Stream(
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
            editor.Dialect.ReadAsText(row["oldRow"] as string),
            editor.Dialect.ReadAsText(row["newRow"] as string)
        ));
    }

    // PostgreSQL cannot tell the type of a parameter that is NULL.
    private static Sql OrNull(object? value) => value is null ? (Sql)$"NULL" : (Sql)$"{value}";

    private void Mark(string operation, string? lang, long? internalId, string item, string? changed = null) =>
        editor.Execute(
            $"""
            INSERT INTO {history} (editedAt, tableName, operation, lang, internalId, item, changed)
            VALUES ({editor.Dialect.Now}, '', {operation}, {OrNull(lang)}, {OrNull(internalId)}, {item}, {OrNull(
                changed
            )})
            """
        );

    private Sql IsOfPage(string pageId)
    {
        var (pages, ids) = (editor.Schema.Pages, Sql.List(PageIds.StoredForms(PageIds.Clean(pageId))));
        var now = editor.Query(
            $"SELECT {pages.SelectEach("p", "lang", "internalId")} FROM {pages} p WHERE {pages["p", "pageId"]} IN ({ids})"
        );
        var earlier = editor.Query(
            $"SELECT DISTINCT lang, internalId FROM {history} WHERE tableName IN ('pages', 'redirects') AND item IN ({ids}) AND internalId IS NOT NULL"
        );
        var same = now.Concat(earlier)
            .Select(key =>
                (Sql)
                    $"(h.internalId = {Cell.Integer(key[1])} AND (h.lang = {Cell.Text(key[0])} OR h.tableName = 'structure'))"
            );
        return $"({Sql.Join(" OR ", same.Append((Sql)$"(h.tableName = 'redirects' AND h.item IN ({ids}))"))})";
    }

    private Sql Time => editor.Schema.Dialect.Instant($"h.editedAt");

    private static long Milliseconds(DateTime utc) => (long)(utc - DateTime.UnixEpoch).TotalMilliseconds;
}
