using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    public static TableDescription Pages =>
        new(2, "pages", TableKind.Classic)
        {
            Columns =
            [
                new("pageId", "TEXT NOT NULL UNIQUE", "text NOT NULL UNIQUE", $"{MySqlId} UNIQUE") { IsKey = true },
                Lang,
                InternalId,
                Text("title"),
                Text("description"),
                LongText("body"),
            ],

            // Times have no zone, so a typed one is always UTC.
            LaterColumns =
            [
                new("isDraft", "BOOLEAN DEFAULT 0", "boolean DEFAULT false", "boolean DEFAULT false"),
                new("publishAt", "DATETIME", "timestamp", "datetime"),
                new("unpublishAt", "DATETIME", "timestamp", "datetime"),
                new("inMenu", "BOOLEAN DEFAULT 1", "boolean DEFAULT true", "boolean DEFAULT true"),
            ],
            Key = ["lang", "internalId"],
            Indexes = [("publishAt", ["publishAt"]), ("unpublishAt", ["unpublishAt"])],
            Lookups =
            [
                ["pageId"],
                ["lang", "internalId"],
            ],
            ReservedNames = ["pageId", "isDraft", "publishAt", "unpublishAt", "inMenu"],
            Stales = StaleAfterPage,
        };

    private static List<Topic>? StaleAfterPage(TableEdit edit)
    {
        if (edit.InternalId is not { } id || edit.ChangesOwner)
        {
            return null;
        }

        List<Topic> topics = [Topic.Date(id, edit.Lang), .. edit.ColumnTopics(edit.Columns, edit.Lang)];
        foreach (var column in edit.Columns)
        {
            var isBody = column.Equals("body", StringComparison.OrdinalIgnoreCase);
            topics.Add(isBody ? Topic.Body(id, edit.Lang) : Topic.Cells(id, edit.Lang));
        }

        if (ChangesListing(edit))
        {
            topics.AddRange([Topic.Page(id), Topic.Id(edit.Item), Topic.Language(edit.Lang), .. edit.LevelTopics()]);
        }

        return topics;
    }

    private static bool ChangesListing(TableEdit edit) =>
        !edit.IsUpdate
        || edit.Changes("pageId", "isDraft", "publishAt", "unpublishAt", "inMenu", "lineage", "rank", "priority");
}
