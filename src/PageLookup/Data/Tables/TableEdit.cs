namespace PageLookup.Data.Tables;

/// <summary>An edit of one row. The history names an updated row by its new key alone.</summary>
/// <param name="Role">The row's table.</param>
/// <param name="IsUpdate">Whether the row was there before and after.</param>
/// <param name="Lang">Its language, or empty.</param>
/// <param name="InternalId">Its page, if it has one.</param>
/// <param name="Item">Its <see cref="TableDescription.Item"/>.</param>
/// <param name="Columns">The columns that an update changed.</param>
/// <param name="Levels">The lineages that its page has or had.</param>
internal sealed record TableEdit(
    string Role,
    bool IsUpdate,
    string Lang,
    long? InternalId,
    string Item,
    string[] Columns,
    IReadOnlyList<string> Levels
)
{
    /// <summary>For a row of the structure, the templates that it has or had.</summary>
    public IReadOnlyList<string> Templates { get; init; } = [];

    /// <summary>Whether the row may have belonged to another page or language, which is not known.</summary>
    public bool ChangesOwner => Changes("lang", "internalId");

    public bool Changes(params string[] columns) => Columns.Intersect(columns).Any();

    /// <summary>Which pages its levels have.</summary>
    public IEnumerable<Topic> LevelTopics() => Scopes().Select(scope => Topic.Level(scope.Lineage, scope.IsDeep));

    /// <summary>These columns of the pages in its levels.</summary>
    public IEnumerable<Topic> ColumnTopics(string[] columns, string lang) =>
        Scopes().SelectMany(_ => columns, (scope, column) => Topic.Column(scope.Lineage, scope.IsDeep, column, lang));

    // A level is read alone, or as a part of all that is below any of its ancestors.
    private IEnumerable<(string Lineage, bool IsDeep)> Scopes()
    {
        foreach (var lineage in Levels)
        {
            yield return (lineage, false);
            var steps = lineage.Split(',');
            for (var count = 0; count <= steps.Length; count++)
            {
                yield return (string.Join(',', steps.Take(count)), true);
            }
        }
    }
}
