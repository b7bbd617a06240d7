using PageLookup.Editing.Tree;

namespace PageLookup.Editing.History;

/// <summary>Rows that do not fit together, although no constraint forbids them.</summary>
/// <param name="Cause">What a message calls it.</param>
/// <param name="InternalId">The page that it shows on.</param>
internal sealed record TreeFault(string Cause, long? InternalId)
{
    /// <summary>The level whose parent is missing, if that is the fault.</summary>
    public string? Level { get; init; }

    /// <summary>The language that is missing, if that is the fault.</summary>
    public string? Lang { get; init; }

    /// <summary>Whether it was there before, although it may have shown on another page of its level.</summary>
    public bool IsAmong(HashSet<TreeFault> earlier) =>
        earlier.Contains(this) || (Level is not null && earlier.Any(fault => fault.Level == Level));
}

internal static class TreeFaults
{
    public static HashSet<TreeFault> Find(EditingConnection database)
    {
        const string Orphan = "a page whose parent is gone";
        var queries = new TreeStore(database);
        var paths = queries
            .Structure()
            .Select(row => Lineage.Below(Lineage.Normalize(row.Lineage), row.Rank))
            .ToHashSet();
        var orphans = queries.Levels().Where(level => level.Lineage.Length > 0 && !paths.Contains(level.Lineage));

        HashSet<TreeFault> faults = [];
        faults.UnionWith(orphans.Select(level => new TreeFault(Orphan, level.InternalId) { Level = level.Lineage }));
        faults.UnionWith(queries.EmptyParents().Select(row => new TreeFault(Orphan, row.InternalId)));
        foreach (var row in queries.DuplicateRanks())
        {
            faults.Add(new TreeFault("two pages in one place of the tree", row.InternalId));
            faults.Add(new TreeFault("two pages in one place of the tree", row.OldestId));
        }

        foreach (var page in queries.PagesWithoutStructure())
        {
            faults.Add(new TreeFault("a page with no structure row", page.InternalId));
        }

        foreach (var page in queries.PagesWithoutLang())
        {
            faults.Add(new TreeFault("a page whose language is gone", page.InternalId) { Lang = Cell.Text(page.Lang) });
        }

        return faults;
    }
}
