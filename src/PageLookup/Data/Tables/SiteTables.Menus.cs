using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    public static TableDescription Menus =>
        new(8, "menus", TableKind.Added)
        {
            Columns =
            [
                KeyText("menu"),
                OptionalLang,
                new("position", "INTEGER NOT NULL", "integer NOT NULL", "int NOT NULL"),
                Text("link"),
                Text("title"),
                Text("submenu"),
            ],
            Key = ["menu", "lang", "position"],
            HasNullInKey = true,
            Item = ["menu", "position"],
            MayBeSitesOwn = true,
        };
}
