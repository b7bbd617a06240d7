namespace PageLookup.Data.Repositories;

/// <summary>
/// Reads from the history when the page <c>p</c>, with its structure row <c>s</c>, last changed for a reader.
/// </summary>
internal static class EditDates
{
    // Rows that are inserted this soon after a lastmod was stated are what that date is about.
    private const int LoadingMilliseconds = 3_600_000;

    /// <summary>The expression for that instant, which is NULL if the history does not know of one.</summary>
    public static async Task<SqlText> LastEditAsync(Snapshot snapshot)
    {
        var history = snapshot.Schema.History;
        if (
            !history.Has("editedAt")
            || await snapshot.QueryAsync($"SELECT 1 FROM {history} LIMIT 1", Reading<Row>.UntilReset) is []
        )
        {
            return SqlText.Null;
        }

        var marks = await snapshot.QueryAsync(CancelledEdits.Marks(history), Reading<CancellingMark>.UntilReset);
        return LastEdit(snapshot.Schema, marks);
    }

    public static SqlText LastEdit(SiteSchema schema, IEnumerable<CancellingMark> marks)
    {
        var (history, pages) = (schema.History, schema.Pages);

        SqlText Latest(SqlText test) => schema.Dialect.Instant($"max(CASE WHEN {test} THEN h.editedAt END)");

        // Moving a page, or hiding it from the menus, changes nothing on the page itself.
        SqlText isContent = $"h.tableName IN ('pages', 'values', 'loops', 'tags')";
        SqlText isSeen = $"lower(coalesce(h.changed, '')) NOT IN ('inmenu', 'unpublishat')";
        var edited = Latest($"{isContent} AND h.operation <> 'INSERT' AND {isSeen}");
        var inserted = Latest($"{isContent} AND h.operation = 'INSERT'");
        var stated = Latest(
            $"h.tableName = 'structure' AND (h.operation = 'INSERT' OR lower(h.changed) LIKE '%lastmod%')"
        );

        return $"""
            (SELECT CASE WHEN {inserted} > coalesce({edited}, 0)
                AND ({schema.Structure["s", "lastmod"]} IS NULL
                  OR {inserted} > coalesce({stated}, 0) + {SqlText.Numbers([LoadingMilliseconds])})
              THEN {inserted} ELSE {edited} END
            FROM {history} h
            WHERE h.internalId = {pages["p", "internalId"]} AND (h.lang = {pages["p", "lang"]} OR h.lang IS NULL)
              AND {CancelledEdits.IsInEffect(marks, "h.id")})
            """;
    }
}
