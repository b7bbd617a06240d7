using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    public static TableDescription Values =>
        new(4, "values", TableKind.Classic)
        {
            Columns = [Lang, OptionalId, KeyText("param"), LongText("value")],
            Key = ["lang", "internalId", "param"],
            HasNullInKey = true,
            Lookups =
            [
                ["lang", "internalId"],
            ],
            Item = ["param"],
            ReservedNames = ["param", "value"],
            Stales = StaleAfterValue,
        };

    private static List<Topic>? StaleAfterValue(TableEdit edit)
    {
        List<Topic> topics = [Topic.Content(edit.Role, edit.InternalId, edit.Lang)];
        if (edit.InternalId is { } id)
        {
            topics.AddRange(Topic.OwnContent(edit.Role), Topic.Date(id, edit.Lang));
        }

        return edit.ChangesOwner ? null : topics;
    }
}
