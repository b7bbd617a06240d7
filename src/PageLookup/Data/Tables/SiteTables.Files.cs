using static PageLookup.Data.Tables.ColumnDefinition;

namespace PageLookup.Data.Tables;

internal static partial class SiteTables
{
    /// <summary>A larger file would not fit into the packet that MariaDB allows by default.</summary>
    public const int MaxFileBytes = 15_000_000;

    /// <summary>
    /// A file's <c>version</c> stands for its bytes. SQLite has no digest, so there it is random, and a trigger renews
    /// it.
    /// </summary>
    public static TableDescription Files =>
        new(9, "files", TableKind.Added)
        {
            Columns =
            [
                new("path", "TEXT NOT NULL PRIMARY KEY", "text PRIMARY KEY", $"{MySqlId} PRIMARY KEY") { IsKey = true },
                new(
                    "content",
                    $"BLOB NOT NULL CHECK (length(content) <= {MaxFileBytes})",
                    $"bytea NOT NULL CHECK (length(content) <= {MaxFileBytes})",
                    $"longblob NOT NULL CHECK (length(content) <= {MaxFileBytes})"
                ),
                new(
                    "version",
                    "TEXT NOT NULL DEFAULT (lower(hex(randomblob(16))))",
                    "text GENERATED ALWAYS AS (encode(sha256(content), 'hex')) STORED",
                    "char(64) GENERATED ALWAYS AS (sha2(content, 256)) STORED"
                ),
            ],
            Item = ["path"],
            MayBeSitesOwn = true,
            Stales = edit => edit.Changes("path") ? null : [Topic.Id(edit.Item), Topic.Table(edit.Role)],
        };

    /// <summary>The bytes of replaced and deleted files, which the history names by their versions.</summary>
    public static TableDescription KeptFiles =>
        new(102, "history_files", TableKind.Internal)
        {
            Columns =
            [
                new("version", "TEXT NOT NULL PRIMARY KEY", "text PRIMARY KEY", "char(64) NOT NULL PRIMARY KEY")
                {
                    IsKey = true,
                },
                new("keptAt", "DATETIME NOT NULL", "timestamp NOT NULL", "datetime(3) NOT NULL"),
                new("content", "BLOB NOT NULL", "bytea NOT NULL", "longblob NOT NULL"),
            ],
        };
}
