using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    public static TableDescription Languages =>
        new(3, "lang", TableKind.Classic)
        {
            Columns =
            [
                new("lang", "TEXT NOT NULL PRIMARY KEY", "varchar(64) PRIMARY KEY", $"{MySqlLang} NOT NULL PRIMARY KEY")
                {
                    IsKey = true,
                },
                new("collation", "TEXT", "text", "varchar(20)"),
            ],
            LaterColumns = [new("fallbackLang", "TEXT", "varchar(64)", "varchar(64)")],
            ReservedNames = ["lang", "collation", "fallbackLang"],

            // Every page's row is joined to this table.
            Stales = _ => null,
        };
}
