namespace PageLookup.Editing.Dialects.Sqlite;

/// <summary>
/// A renamed page leaves a redirect. It names the page and not the new id, so any run of renames is one hop.
/// </summary>
internal static class SqliteRenameTriggers
{
    public static Trigger[] All(SqlSyntax syntax, SiteSchema schema)
    {
        var pages = syntax.Typed(schema.Pages.Name);
        var redirects = syntax.Typed(schema.Redirects.Name);
        var pending = SqliteTriggers.PendingTable(schema);
        var isEditing = $"NOT EXISTS (SELECT 1 FROM {syntax.Typed(schema.Format.Name)} WHERE name = 'undoing')";
        var displaced = $"FROM {pending} WHERE tableName = 'displaced'";

        Trigger Create(string suffix, string definition)
        {
            var name = $"{schema.Prefix}pages_{suffix}";
            return new Trigger(name, schema.Pages, $"CREATE TRIGGER {name} {definition}");
        }

        // REPLACE skips the update trigger. The old id is set aside first, and counts only if the insert then happens.
        return
        [
            Create(
                "renamed",
                $"""
                AFTER UPDATE OF pageId ON {pages}
                WHEN OLD.pageId <> NEW.pageId COLLATE BINARY AND {isEditing}
                BEGIN
                  DELETE FROM {redirects} WHERE pageId = OLD.pageId;
                  INSERT INTO {redirects} (pageId, lang, internalId) VALUES (OLD.pageId, NEW.lang, NEW.internalId);
                END
                """
            ),
            Create(
                "replacing",
                $"""
                BEFORE INSERT ON {pages}
                BEGIN
                  DELETE {displaced};
                  INSERT INTO {pending} (tableName, item) SELECT DISTINCT 'displaced', pageId FROM {pages}
                  WHERE lang = NEW.lang AND internalId = NEW.internalId AND pageId <> NEW.pageId AND {isEditing};
                END
                """
            ),
            Create(
                "replaced",
                $"""
                AFTER INSERT ON {pages}
                WHEN EXISTS (SELECT 1 {displaced})
                BEGIN
                  DELETE {displaced} AND EXISTS (SELECT 1 FROM {pages} WHERE pageId = {pending}.item);
                  DELETE FROM {redirects} WHERE pageId IN (SELECT item {displaced});
                  INSERT INTO {redirects} (pageId, lang, internalId) SELECT item, NEW.lang, NEW.internalId {displaced};
                  DELETE {displaced};
                END
                """
            ),
        ];
    }
}
