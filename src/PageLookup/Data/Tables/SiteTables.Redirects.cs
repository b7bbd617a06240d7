using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    public static TableDescription Redirects =>
        new(6, "redirects", TableKind.Added)
        {
            Columns =
            [
                new("pageId", "TEXT NOT NULL PRIMARY KEY", "text PRIMARY KEY", $"{MySqlId} PRIMARY KEY")
                {
                    IsKey = true,
                },
                OptionalLang,
                OptionalId,
                Text("url"),
            ],
            LaterColumns = [new("status", "INTEGER DEFAULT 301", "integer DEFAULT 301", "int DEFAULT 301")],
            Indexes = [("page", ["internalId"])],
            Lookups =
            [
                ["pageId"],
            ],
            Stales = edit => edit.Changes("pageId") ? null : [Topic.Id(edit.Item)],
        };
}
