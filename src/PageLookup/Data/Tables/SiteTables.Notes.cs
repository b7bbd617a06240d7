namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    /// <summary>Holds the format's version, and what <c>init</c> and <c>undo</c> must remember.</summary>
    public static TableDescription Notes =>
        new(101, "schema", TableKind.Internal)
        {
            Columns =
            [
                new("name", "TEXT NOT NULL PRIMARY KEY", "text PRIMARY KEY", "varchar(64) NOT NULL PRIMARY KEY")
                {
                    IsKey = true,
                },
                new("value", "TEXT NOT NULL", "text NOT NULL", "text NOT NULL"),
            ],
        };
}
