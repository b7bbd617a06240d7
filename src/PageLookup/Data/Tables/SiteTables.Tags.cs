using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    public static TableDescription Tags =>
        new(7, "tags", TableKind.Added)
        {
            Columns =
            [
                InternalId,
                OptionalLang,
                new("tag", "TEXT NOT NULL", "text NOT NULL", $"varchar(500) {MySqlExact} NOT NULL"),
            ],
            Key = ["internalId", "lang", "tag"],
            HasNullInKey = true,
            Indexes = [("tag", ["tag", "internalId"])],
            Item = ["tag"],
            ReservedNames = ["tag"],
            MayBeSitesOwn = true,
            Stales = StaleAfterTag,
        };

    private static List<Topic>? StaleAfterTag(TableEdit edit)
    {
        if (edit.InternalId is not { } id || edit.ChangesOwner)
        {
            return null;
        }

        var names = edit.IsUpdate ? Topic.TagNames : Topic.Tag(edit.Item);
        return [Topic.Tags(id), names, .. edit.ColumnTopics([Topic.TagsColumn], Topic.AnyLanguage)];
    }
}
