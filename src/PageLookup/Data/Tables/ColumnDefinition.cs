namespace PageLookup.Data.Tables;

/// <summary>A column, with its type and constraints as each database writes them.</summary>
internal sealed record ColumnDefinition(string Name, string Sqlite, string PostgreSql, string MySql)
{
    public const int LangLength = 64;

    /// <summary>Stands for the prefix of the table names, in PostgreSQL's definition.</summary>
    public const string Prefix = "{prefix}";

    // MySQL's default collations take cote, côte and COTE for one id, so ids and names get binary ones.
    public const string MySqlExact = "/*!80017 COLLATE utf8mb4_0900_bin */ /*M! COLLATE utf8mb4_nopad_bin */";
    public const string MySqlId = $"varchar(700) {MySqlExact} NOT NULL";
    public const string MySqlLang = "varchar(64) COLLATE utf8mb4_bin";

    public static ColumnDefinition Lang { get; } =
        new("lang", "TEXT NOT NULL", "varchar(64) NOT NULL", $"{MySqlLang} NOT NULL");

    public static ColumnDefinition OptionalLang { get; } = new("lang", "TEXT", "varchar(64)", MySqlLang);

    public static ColumnDefinition InternalId { get; } =
        new("internalId", "INTEGER NOT NULL", "bigint NOT NULL", "bigint NOT NULL");

    public static ColumnDefinition OptionalId { get; } = new("internalId", "INTEGER", "bigint", "bigint");

    public static ColumnDefinition Lineage { get; } =
        new("lineage", "TEXT NOT NULL DEFAULT ''", "text NOT NULL DEFAULT ''", "varchar(255) NOT NULL DEFAULT ''")
        {
            InPlaceOfNull = "",
        };

    /// <summary>Whether its constraints make it a unique key by itself.</summary>
    public bool IsKey { get; init; }

    /// <summary>What a copy stores where an older table has NULL.</summary>
    public string? InPlaceOfNull { get; init; }

    public bool IsFlag => Sqlite.StartsWith("BOOLEAN", StringComparison.Ordinal);

    public static ColumnDefinition Text(string name) => new(name, "TEXT", "text", "text");

    public static ColumnDefinition LongText(string name) => new(name, "TEXT", "text", "longtext");

    /// <summary>A short text that is part of a key.</summary>
    public static ColumnDefinition KeyText(string name) =>
        new(name, "TEXT NOT NULL", "text NOT NULL", "varchar(190) COLLATE utf8mb4_bin NOT NULL");

    public static ColumnDefinition Rank(int byDefault) =>
        new(
            "rank",
            $"INTEGER NOT NULL DEFAULT {byDefault}",
            $"integer NOT NULL DEFAULT {byDefault}",
            $"int NOT NULL DEFAULT {byDefault}"
        )
        {
            InPlaceOfNull = "0",
        };
}
