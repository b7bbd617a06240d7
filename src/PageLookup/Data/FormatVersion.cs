namespace PageLookup.Data;

/// <summary>The version that <c>init</c> records. A classic database has none.</summary>
internal static class FormatVersion
{
    public const int Current = 1;

    public static Sql Query(SiteSchema schema) => $"SELECT value FROM {schema.Format} WHERE name = 'format'";

    /// <summary>Why this program must not use the database, given the rows of <see cref="Query"/>.</summary>
    public static string? Refusal(IEnumerable<Row> rows) =>
        rows.Max(row => Cell.Integer(row[0])) is > Current and var found
            ? $"The database has format version {found}, which is newer than this program's {Current}: upgrade PageLookup."
            : null;
}
