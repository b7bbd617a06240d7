namespace PageLookup.Editing.Dialects.MySql;

/// <summary>The triggers that leave a redirect after a rename, and that store <c>now()</c> in UTC.</summary>
internal sealed class MySqlEditTriggers(SqlSyntax syntax, SiteSchema schema)
{
    // REPLACE is a delete and an insert. Three triggers pass the old id along, since reading the table for it would
    // take gap locks, and editors would block each other.
    private string ResetStatus => TriggerSet.ResetStatus(schema);

    public Trigger[] All() =>
        [
            Create(
                "renamed",
                "AFTER UPDATE",
                $"""
                IF CAST(OLD.pageId AS BINARY) <> CAST(NEW.pageId AS BINARY) AND @pagelookup_undoing IS NULL THEN
                  {LeaveRedirect("OLD.pageId")}
                END IF;
                """
            ),
            Create(
                "replacing",
                "BEFORE INSERT",
                $"""
                SET @pagelookup_key = CAST(concat(NEW.lang, ' ', NEW.internalId) AS BINARY), @pagelookup_old = NULL;
                {NowInUtc(isUpdate: false)}
                """
            ),
            Create("scheduled", "BEFORE UPDATE", NowInUtc(isUpdate: true)),
            Create(
                "displaced",
                "AFTER DELETE",
                """
                IF CAST(concat(OLD.lang, ' ', OLD.internalId) AS BINARY) = @pagelookup_key THEN
                  SET @pagelookup_old = hex(CONVERT(OLD.pageId USING utf8mb4));
                END IF;
                """
            ),
            Create(
                "replaced",
                "AFTER INSERT",
                $"""
                IF unhex(@pagelookup_old) <> CAST(CONVERT(NEW.pageId USING utf8mb4) AS BINARY) THEN
                  {LeaveRedirect("CONVERT(unhex(@pagelookup_old) USING utf8mb4)")}
                END IF;
                """
            ),
        ];

    // The redirect names the page and not the new id, so any run of renames is one hop. An id that is too long for
    // the table leaves none.
    private string LeaveRedirect(string oldId) =>
        $"""
            INSERT INTO {syntax.Typed(schema.Redirects.Name)} (pageId, lang, internalId)
              SELECT {oldId}, NEW.lang, NEW.internalId FROM DUAL WHERE char_length({oldId}) <= 700
              ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL{ResetStatus};
            """;

    // A datetime stores now() as the session's local time, and the site reads it as UTC.
    // With fractions of a second, it may have been rounded up.
    private string NowInUtc(bool isUpdate)
    {
        string Correction(string column)
        {
            var isNow = $"NEW.{column} BETWEEN now() AND now() + INTERVAL 1 SECOND AND now() <> utc_timestamp()";
            var isNew = isUpdate ? $" AND NOT NEW.{column} <=> OLD.{column}" : "";
            return $"IF {isNow}{isNew}\nTHEN SET NEW.{column} = utc_timestamp(); END IF;";
        }

        var columns = schema.ScheduleColumns.Where(column => schema.Pages.Find(column)!.BaseType == "datetime");
        return string.Join('\n', columns.Select(Correction));
    }

    // Error 1054 is for a column that was dropped since `init`.
    private Trigger Create(string suffix, string when, string body)
    {
        var name = $"{schema.Prefix}pages_{suffix}";
        return new Trigger(
            name,
            schema.Pages,
            $"""
            CREATE TRIGGER {name} {when} ON {syntax.Typed(schema.Pages.Name)} FOR EACH ROW
            BEGIN
              DECLARE EXIT HANDLER FOR 1054 BEGIN END;
              {body.Replace("\n", "\n  ")}
            END
            """
        );
    }
}
