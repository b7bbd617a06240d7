using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    public static TableDescription Structure =>
        new(1, "structure", TableKind.Classic)
        {
            Columns =
            [
                new(
                    "internalId",
                    "INTEGER PRIMARY KEY AUTOINCREMENT",
                    $"bigint PRIMARY KEY DEFAULT {Prefix}next_internal_id()",
                    "bigint NOT NULL AUTO_INCREMENT PRIMARY KEY"
                )
                {
                    IsKey = true,
                },
                new(
                    "template",
                    "TEXT NOT NULL DEFAULT 'page.sbnhtml'",
                    "text NOT NULL DEFAULT 'page.sbnhtml'",
                    "varchar(255) NOT NULL DEFAULT 'page.sbnhtml'"
                ),
                new("lastmod", "DATE", "date", "date"),
                new("changefreq", "TEXT", "text", "varchar(20)"),
                new("priority", "REAL DEFAULT 0.5", "numeric(4,3) DEFAULT 0.5", "decimal(4,3) DEFAULT 0.5"),
                ColumnDefinition.Lineage,
                Rank(1000),
            ],
            Indexes = [("level", ["lineage", "rank"])],
            Lookups =
            [
                ["internalId"],
                ["lineage"],
            ],
            ReservedNames = ["internalId", "template", "lastmod", "changefreq", "priority", "lineage", "rank"],
            Stales = StaleAfterStructure,
        };

    private static List<Topic>? StaleAfterStructure(TableEdit edit)
    {
        if (edit.InternalId is not { } id || edit.ChangesOwner || edit.Levels.Count == 0)
        {
            return null;
        }

        List<Topic> topics = [Topic.Page(id), .. edit.ColumnTopics(edit.Columns, Topic.AnyLanguage)];
        if (!edit.IsUpdate || edit.Changes("template"))
        {
            topics.AddRange(edit.Templates.Select(Topic.Template));
        }

        if (ChangesListing(edit))
        {
            topics.AddRange(edit.LevelTopics());
        }

        return topics;
    }
}
