namespace PageLookup.Editing.History;

/// <summary>Where a row of the structure table is.</summary>
internal sealed record TreePlace(string Level, long Rank)
{
    /// <summary>The level of its children.</summary>
    public string Path => Lineage.Below(Level, Rank);

    public static TreePlace? Of(RecordedRow? row) =>
        row is null ? null : new(Lineage.Normalize(row.Text("lineage")), Cell.Integer(row.Text("rank")) ?? 0);
}

/// <summary>What a revert would do to one row, without the row's texts.</summary>
/// <param name="Edits">The edits to take back. The first has the row as it should be again.</param>
/// <param name="Role">The row's table.</param>
/// <param name="InternalId">The page that it belongs to, if any.</param>
/// <param name="Lang">Its language, if any.</param>
internal sealed record RevertStep(List<long> Edits, string Role, long? InternalId, string Lang)
{
    /// <summary>
    /// Whether it adds, removes or moves the row. A page's steps of this kind only make sense together.
    /// </summary>
    public bool ShapesPage { get; init; }

    /// <summary>For a structure row, its place now, if it has one.</summary>
    public TreePlace? From { get; init; }

    /// <summary>For a structure row, the place that it goes back to, if any.</summary>
    public TreePlace? To { get; init; }

    public static RevertStep Of(List<long> edits, string role, RecordedRow? wanted, RecordedRow? current)
    {
        var row = (current ?? wanted)!;
        var from = role == "structure" ? TreePlace.Of(current) : null;
        var to = role == "structure" ? TreePlace.Of(wanted) : null;
        return new RevertStep(edits, role, Cell.Integer(row.Text("internalId")), row.Text("lang"))
        {
            ShapesPage = wanted is null || current is null || from != to,
            From = from,
            To = to,
        };
    }

    public bool MayCause(TreeFault fault) =>
        ShapesPage
        && (
            (InternalId is not null && InternalId == fault.InternalId)
            || (fault.Level is not null && (From?.Path == fault.Level || To?.Level == fault.Level))
            || (Role == "lang" && Lang == fault.Lang)
        );
}
