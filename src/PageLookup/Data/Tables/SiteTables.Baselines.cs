namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    /// <summary>What each source of a merge held when it was last merged, packed into parts.</summary>
    public static TableDescription Baselines =>
        new(103, "baselines", TableKind.Internal)
        {
            Columns =
            [
                ColumnDefinition.KeyText("name"),
                new("part", "INTEGER NOT NULL", "integer NOT NULL", "int NOT NULL"),
                new("content", "BLOB NOT NULL", "bytea NOT NULL", "longblob NOT NULL"),
            ],
            Key = ["name", "part"],
        };
}
