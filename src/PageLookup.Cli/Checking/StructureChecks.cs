using PageLookup.Cli.Data;
using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Cli.Checking;

/// <summary>The page tree, and what the sitemap says about it.</summary>
internal sealed class StructureChecks(CheckQueries queries, Repairs repairs)
{
    private const string Role = "structure";

    public IEnumerable<Finding> Run()
    {
        var levels = queries
            .Levels()
            .Where(level => Cell.Text(level[0]).Length > 0)
            .ToDictionary(level => Cell.Text(level[0]), level => level[1]);
        var orphans = levels.Keys.ToHashSet();
        foreach (var row in queries.Structure())
        {
            orphans.Remove(Lineage.Below(Lineage.Normalize(row.Text("lineage")), row.Number("rank") ?? 0));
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

        foreach (var row in queries.DuplicateRanks())
        {
            // Children are found by rank, so they would show under both rows.
            var hasChildren = levels.ContainsKey(Lineage.Below(row.Text("lineage"), row.Number("rank") ?? 0));
            var consequence = hasChildren ? ", and the two share their children" : "";
            var message =
                $"Another row of the lineage '{row.Text("lineage")}' also has rank {row.Text("rank")}{consequence}.";
            var finding = Bad(
                "rank-duplicate",
                row["internalId"],
                message,
                ("rank", row.Number("highest") + row.Number("place") - 1)
            );
            yield return hasChildren ? finding : finding with { Severity = Severity.Warning };
        }
    }

    private IEnumerable<Finding> Cells(Row row)
    {
        var id = row["internalId"];
        if (row.Text("changefreq").Trim() is { Length: > 0 } word && ChangeFrequency.Normalize(word) is null)
        {
            var message = $"The changefreq '{word}' is none of {string.Join(", ", ChangeFrequency.Words)}.";
            yield return Bad(
                "changefreq-invalid",
                id,
                message,
                ("changefreq", Hosting.Spelling.Nearest(word, ChangeFrequency.Words))
            );
        }

        if (row["priority"] is { } priority && Cell.Real(priority) is not (>= 0 and <= 1))
        {
            yield return Bad(
                "priority-invalid",
                id,
                $"The priority '{Cell.Text(priority)}' is not a number from 0 to 1.",
                ("priority", 0.5)
            );
        }

        if (row.Text("lastmod").Trim().Length > 0 && Cell.Date(row["lastmod"]) is null)
        {
            var message = $"The lastmod '{row.Text("lastmod")}' is not a date such as 2027-03-01.";
            yield return Bad("date-invalid", id, message, ("lastmod", Cell.Text(DateTime.UtcNow.Date)));
        }
    }

    private Finding Bad(string id, object? internalId, string message, (string, object?) change) =>
        new(
            id,
            repairs.Name(Role, ("internalId", internalId)),
            message,
            repairs.Update(Role, change, ("internalId", internalId))
        );
}
