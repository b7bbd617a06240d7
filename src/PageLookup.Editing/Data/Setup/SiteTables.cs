using PageLookup.Data.Schema;

namespace PageLookup.Editing.Data.Setup;

/// <summary>A column, with its type and constraints as each database writes them.</summary>
internal sealed record ColumnDefinition(string Name, string Sqlite, string PostgreSql, string MySql)
{
    /// <summary>Whether its constraints make it a unique key by itself.</summary>
    public bool IsKey { get; init; }
}

/// <summary>A table that <c>init</c> creates where it is absent.</summary>
internal sealed record TableDefinition(string Role, params ColumnDefinition[] Columns)
{
    /// <summary>The columns of a key of several.</summary>
    public string[] Key { get; init; } = [];

    /// <summary>Whether a column of that key may be NULL, so that it cannot be the primary key.</summary>
    public bool HasNullInKey { get; init; }
}

/// <summary>The schema of the current format.</summary>
internal static class SiteTables
{
    public const int LangLength = 64;

    // MySQL's default collations take cote, côte and COTE for one id, so ids and names get binary ones.
    public const string MySqlExact = "/*!80017 COLLATE utf8mb4_0900_bin */ /*M! COLLATE utf8mb4_nopad_bin */";
    private const string MySqlId = $"varchar(700) {MySqlExact} NOT NULL";
    private const string MySqlLang = "varchar(64) COLLATE utf8mb4_bin";

    private static readonly ColumnDefinition Lang = new(
        "lang",
        "TEXT NOT NULL",
        "varchar(64) NOT NULL",
        $"{MySqlLang} NOT NULL"
    );
    private static readonly ColumnDefinition OptionalId = new("internalId", "INTEGER", "bigint", "bigint");
    private static readonly ColumnDefinition Lineage = new(
        "lineage",
        "TEXT NOT NULL DEFAULT ''",
        "text NOT NULL DEFAULT ''",
        "varchar(255) NOT NULL DEFAULT ''"
    );

    private static readonly ColumnDefinition Status = new(
        "status",
        "INTEGER DEFAULT 301",
        "integer DEFAULT 301",
        "int DEFAULT 301"
    );

    // The edits of one statement or transaction have the same batch.
    private static readonly ColumnDefinition Batch = new("batch", "TEXT", "text", "varchar(100) COLLATE utf8mb4_bin");
    private static readonly ColumnDefinition Author = Text("author");

    /// <summary>The assignment that makes a redirect permanent again, unless the column is a site's own text.</summary>
    public static string ResetStatus(SiteSchema schema) =>
        schema.Redirects.Find("status") is { IsInteger: true } ? ", status = DEFAULT" : "";

    /// <summary>The tables of the classic schema.</summary>
    /// <param name="prefix">Starts the name of PostgreSQL's function for new ids.</param>
    public static TableDefinition[] Classic(string prefix) =>
        [
            new(
                "structure",
                new(
                    "internalId",
                    "INTEGER PRIMARY KEY AUTOINCREMENT",
                    $"bigint PRIMARY KEY DEFAULT {prefix}next_internal_id()",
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
                Lineage,
                Rank(1000)
            ),
            new(
                "lang",
                new("lang", "TEXT NOT NULL PRIMARY KEY", "varchar(64) PRIMARY KEY", $"{MySqlLang} NOT NULL PRIMARY KEY")
                {
                    IsKey = true,
                },
                new("collation", "TEXT", "text", "varchar(20)")
            ),
            new(
                "pages",
                new("pageId", "TEXT NOT NULL UNIQUE", "text NOT NULL UNIQUE", $"{MySqlId} UNIQUE") { IsKey = true },
                Lang,
                new("internalId", "INTEGER NOT NULL", "bigint NOT NULL", "bigint NOT NULL"),
                Text("title"),
                Text("description"),
                LongText("body")
            )
            {
                Key = ["lang", "internalId"],
            },
            new("values", Lang, OptionalId, Name("param"), LongText("value"))
            {
                Key = ["lang", "internalId", "param"],
                HasNullInKey = true,
            },
            new("loops", Lang, OptionalId, Name("loopName"), Lineage, Rank(0), Name("param"), LongText("value"))
            {
                Key = ["lang", "internalId", "loopName", "lineage", "rank", "param"],
                HasNullInKey = true,
            },
        ];

    /// <summary>Holds the format's version, and what <c>init</c> and <c>undo</c> must remember.</summary>
    public static TableDefinition Schema { get; } =
        new(
            "schema",
            new("name", "TEXT NOT NULL PRIMARY KEY", "text PRIMARY KEY", "varchar(64) NOT NULL PRIMARY KEY")
            {
                IsKey = true,
            },
            new("value", "TEXT NOT NULL", "text NOT NULL", "text NOT NULL")
        );

    /// <summary>The tables that the classic schema lacks.</summary>
    public static TableDefinition[] Added { get; } =
    [
        new(
            "redirects",
            new("pageId", "TEXT NOT NULL PRIMARY KEY", "text PRIMARY KEY", $"{MySqlId} PRIMARY KEY") { IsKey = true },
            new("lang", "TEXT", "varchar(64)", MySqlLang),
            OptionalId,
            Text("url"),
            Status
        ),
        new(
            "tags",
            new("internalId", "INTEGER NOT NULL", "bigint NOT NULL", "bigint NOT NULL"),
            new("lang", "TEXT", "varchar(64)", MySqlLang),
            new("tag", "TEXT NOT NULL", "text NOT NULL", $"varchar(500) {MySqlExact} NOT NULL")
        )
        {
            Key = ["internalId", "lang", "tag"],
            HasNullInKey = true,
        },
        new(
            "history",
            new(
                "id",
                "INTEGER PRIMARY KEY AUTOINCREMENT",
                "bigint GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY",
                "bigint NOT NULL AUTO_INCREMENT PRIMARY KEY"
            )
            {
                IsKey = true,
            },
            new(
                "editedAt",
                "DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%d %H:%M:%f', 'now'))",
                "timestamp NOT NULL DEFAULT (statement_timestamp() AT TIME ZONE 'UTC')",
                "datetime(3) NOT NULL"
            ),
            new("tableName", "TEXT NOT NULL", "text NOT NULL", "varchar(20) COLLATE utf8mb4_bin NOT NULL"),
            new("operation", "TEXT NOT NULL", "text NOT NULL", "varchar(10) COLLATE utf8mb4_bin NOT NULL"),
            new("lang", "TEXT", "text", "varchar(255) COLLATE utf8mb4_bin"),
            OptionalId,
            new("item", "TEXT", "text", "text COLLATE utf8mb4_bin"),
            new("changed", "TEXT", "text", "text COLLATE utf8mb4_bin"),
            LongText("oldRow"),
            LongText("newRow"),
            Batch,
            Author
        ),
    ];

    /// <summary>The columns that older tables lack. Times have no zone, so a typed one is always UTC.</summary>
    public static (string Role, ColumnDefinition Column)[] AddedColumns { get; } =
    [
        ("pages", new("isDraft", "BOOLEAN DEFAULT 0", "boolean DEFAULT false", "boolean DEFAULT false")),
        ("pages", new("publishAt", "DATETIME", "timestamp", "datetime")),
        ("pages", new("unpublishAt", "DATETIME", "timestamp", "datetime")),
        ("pages", new("inMenu", "BOOLEAN DEFAULT 1", "boolean DEFAULT true", "boolean DEFAULT true")),
        ("lang", new("fallbackLang", "TEXT", "varchar(64)", "varchar(64)")),
        ("redirects", Status),
        ("history", Batch),
        ("history", Author),
    ];

    /// <summary>The indexes beside the keys. The table's name starts each one's.</summary>
    public static (string Role, string Name, string[] Columns)[] Indexes { get; } =
    [
        ("pages", "publishAt", ["publishAt"]),
        ("pages", "unpublishAt", ["unpublishAt"]),
        ("structure", "level", ["lineage", "rank"]),
        ("tags", "tag", ["tag", "internalId"]),
        ("redirects", "page", ["internalId"]),
        ("history", "page", ["internalId", "lang"]),
    ];

    private static ColumnDefinition Text(string name) => new(name, "TEXT", "text", "text");

    private static ColumnDefinition LongText(string name) => new(name, "TEXT", "text", "longtext");

    private static ColumnDefinition Name(string name) =>
        new(name, "TEXT NOT NULL", "text NOT NULL", "varchar(190) COLLATE utf8mb4_bin NOT NULL");

    private static ColumnDefinition Rank(int byDefault) =>
        new(
            "rank",
            $"INTEGER NOT NULL DEFAULT {byDefault}",
            $"integer NOT NULL DEFAULT {byDefault}",
            $"int NOT NULL DEFAULT {byDefault}"
        );
}
