using PageLookup.Data.Repositories;
using PageLookup.Editing.Data.Checks;

namespace PageLookup.Editing.Data.History;

/// <summary>Counts the rows that do not fit together, although no constraint forbids them.</summary>
internal sealed class TreeFaults(EditingConnection database)
{
    private readonly CheckQueries queries = new(database);

    /// <summary>The counts, by what a message calls the fault.</summary>
    public Dictionary<string, int> Count()
    {
        var orphans = queries.Levels().Select(level => level.Lineage).Where(lineage => lineage.Length > 0).ToHashSet();
        orphans.ExceptWith(queries.Structure().Select(row => Lineage.Below(Lineage.Normalize(row.Lineage), row.Rank)));
        return new()
        {
            ["a page whose parent is gone"] = orphans.Count + queries.EmptyParents().Count(),
            ["two pages in one place of the tree"] = queries.DuplicateRanks().Count(),
            ["a page with no structure row"] = queries.PagesWithoutStructure().Count(),
            ["a page whose language is gone"] = queries.PagesWithoutLang().Count(),
        };
    }
}
