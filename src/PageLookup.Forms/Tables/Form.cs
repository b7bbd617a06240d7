namespace PageLookup.Forms.Tables;

/// <summary>A column of a form's table, as the database's catalog lists it.</summary>
internal sealed record FormColumn(string TableName, string Name, string Type, bool IsRequired, bool IsGenerated);

/// <summary>A table whose rows visitors add.</summary>
/// <param name="Table">Its name in the database.</param>
/// <param name="Columns">The columns that can be written.</param>
internal sealed record Form(string Table, List<FormColumn> Columns)
{
    public const string Prefix = "form_";

    public const string SentAt = "sentAt";
    public const string Lang = "lang";
    public const string PageId = "pageId";
    public const string PostId = "postId";

    private static readonly string[] FilledByServer = [SentAt, Lang, PageId, PostId];

    public string Name => Table[Prefix.Length..];

    public List<Field> Fields { get; } =
    [
        .. Columns
            .Where(column => !FilledByServer.Contains(column.Name, StringComparer.OrdinalIgnoreCase))
            .Select(column => new Field(column)),
    ];

    public FormColumn? Find(string name) =>
        Columns.Find(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
