using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    public static TableDescription Loops =>
        new(5, "loops", TableKind.Classic)
        {
            Columns =
            [
                Lang,
                OptionalId,
                KeyText("loopName"),
                ColumnDefinition.Lineage,
                Rank(0),
                KeyText("param"),
                LongText("value"),
            ],
            Key = ["lang", "internalId", "loopName", "lineage", "rank", "param"],
            HasNullInKey = true,
            Lookups =
            [
                ["lang", "internalId"],
            ],
            Item = ["loopName", "lineage", "rank", "param"],
            ReservedNames = ["loopName"],
            Stales = StaleAfterValue,
        };
}
