namespace PageLookup.Data.Schema;

/// <summary>The version that <c>init</c> records. A classic database has none.</summary>
internal static class FormatVersion
{
    public const int Current = 3;

    /// <summary>Its name in the schema table.</summary>
    public const string Note = "format";

    /// <summary>Names the note of the columns that the history's triggers cover, if they cover every table.</summary>
    public const string RecordedNote = "recorded";

    public static SqlText Query(SiteSchema schema) => $"SELECT value FROM {schema.Format} WHERE name = {Note}";

    /// <summary>Why this program must not use a database of this version, or null.</summary>
    public static string? Refusal(long? found) =>
        found > Current
            ? $"The database has format version {found}, which is newer than this program's {Current}: "
                + "upgrade PageLookup."
            : null;
}
