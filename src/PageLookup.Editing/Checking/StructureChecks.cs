using PageLookup.Editing.Tree;

namespace PageLookup.Editing.Checking;

/// <summary>The page tree, and what the sitemap says about it.</summary>
internal sealed class StructureChecks(CheckQueries queries, Repairs repairs)
{
    private const string Role = "structure";

    public IEnumerable<Finding> Run()
    {
        var levels = queries
            .Tree.Levels()
            .Where(level => level.Lineage.Length > 0)
            .ToDictionary(level => level.Lineage, level => level.InternalId);
        var orphans = levels.Keys.ToHashSet();
        foreach (var row in queries.Tree.Structure())
        {
            orphans.Remove(Lineage.Below(Lineage.Normalize(row.Lineage), row.Rank));
            foreach (var finding in Cells(row))
            {
                yield return finding;
            }
        }

        foreach (var lineage in orphans)
        {
            yield return Bad(
                "lineage-orphan",
                levels[lineage],
                $"The lineage '{lineage}' names no row, so the pages in it are in no menu.",
                ("lineage", "")
            );
        }

        foreach (var row in queries.Tree.EmptyParents())
        {
            yield return new Finding(
                "parent-missing",
                repairs.Name(Role, ("internalId", row.InternalId)),
                "The row has no page in any language, so the pages below it are in no menu.",
                "Move those pages to another parent, or take the deletion back with `pagelookup revert`.",
                Severity.Warning
            );
        }

        foreach (var row in queries.Tree.DuplicateRanks().ToList())
        {
            // Children are found by rank, so they would show under both rows.
            var below = Lineage.Below(row.Lineage, row.Rank ?? 0);
            var hasChildren = levels.ContainsKey(below);
            var childless =
                hasChildren && queries.Tree.StartsIdsIn(row.InternalId, below) ? row.OldestId : row.InternalId;
            var consequence = hasChildren ? ", and the two share their children" : "";
            var message = $"Another row of the lineage '{row.Lineage}' also has rank {row.Rank}{consequence}.";
            var severity = hasChildren ? Severity.Error : Severity.Warning;
            yield return Bad("rank-duplicate", childless, message, ("rank", row.FreeRank), severity);
        }
    }

    private IEnumerable<Finding> Cells(StructureRow row)
    {
        var id = row.InternalId;
        if (row.Changefreq.Trim() is { Length: > 0 } word && ChangeFrequency.Normalize(word) is null)
        {
            var message = $"The changefreq '{word}' is none of {string.Join(", ", ChangeFrequency.Words)}.";
            yield return Bad(
                "changefreq-invalid",
                id,
                message,
                ("changefreq", Spelling.Nearest(word, ChangeFrequency.Words))
            );
        }

        if (row.Priority is { } priority && Cell.Real(priority) is not (>= 0 and <= 1))
        {
            yield return Bad(
                "priority-invalid",
                id,
                $"The priority '{Cell.Text(priority)}' is not a number from 0 to 1.",
                ("priority", 0.5)
            );
        }

        if (Cell.Text(row.Lastmod).Trim().Length > 0 && Cell.Date(row.Lastmod) is null)
        {
            var message = $"The lastmod '{Cell.Text(row.Lastmod)}' is not a date such as 2027-03-01.";
            yield return Bad("date-invalid", id, message, ("lastmod", Cell.Text(DateTime.UtcNow.Date)));
        }
    }

    private Finding Bad(
        string id,
        object? internalId,
        string message,
        (string, object?) change,
        Severity severity = Severity.Error
    ) =>
        new(
            id,
            repairs.Name(Role, ("internalId", internalId)),
            message,
            repairs.Update(Role, change, ("internalId", internalId)),
            severity
        );
}
