using System.Text.Json;
using PageLookup.Editing.Tree;

namespace PageLookup.Editing.History;

/// <summary>Sends a page that comes back to the nearest free place, if a later page has taken its own.</summary>
internal sealed class FreePlaces(EditingConnection database, RecordedEdits edits)
{
    /// <summary>Amends the edits of those pages, and of the pages that come back below them.</summary>
    public void Find(List<RevertStep> steps)
    {
        var moving = steps.FindAll(step => step.From != step.To);
        var arriving = moving.FindAll(step => step.To is not null);
        if (arriving.Count == 0 || database.Schema.Structure.Find("rank") is not { IsInteger: true } rank)
        {
            return;
        }

        var leaving = moving.Select(step => step.InternalId).ToHashSet();
        var staying = new TreeStore(database).Structure().Where(row => !leaving.Contains(row.InternalId));
        var taken = staying.Select(row => new TreePlace(Lineage.Normalize(row.Lineage), row.Rank)).ToHashSet();
        var wanted = arriving.Select(step => step.To!).ToHashSet();
        var newcomers = Newcomers(arriving);

        // Parents come first, so that their children can follow them.
        Dictionary<string, string> newPaths = [];
        foreach (var step in arriving.OrderBy(step => step.To!.Level.Length))
        {
            var old = step.To!;
            var place = old with { Level = newPaths.GetValueOrDefault(old.Level, old.Level) };
            if (taken.Contains(place) && newcomers.Contains(place))
            {
                place = Nearby(place).First(other => !taken.Contains(other) && !wanted.Contains(other));
                taken.Add(place);
            }

            if (place != old)
            {
                newPaths[old.Path] = place.Path;
                var cells = new RecordedRow("{}");
                cells.Cells[rank.Name] = JsonElement.Parse(database.Rows.RecordedNumber(place.Rank));
                if (database.Schema.Structure.Find("lineage") is { } lineage)
                {
                    cells.Cells[lineage.Name] = JsonElement.Parse($"\"{place.Level}\"");
                }

                edits.Amend(step.Edits[0], cells);
            }
        }
    }

    // The page was there first, so it goes before the newcomer where the column allows that.
    private static IEnumerable<TreePlace> Nearby(TreePlace place)
    {
        for (var distance = 1; ; distance++)
        {
            if (place.Rank < 0 || place.Rank >= distance)
            {
                yield return place with
                {
                    Rank = place.Rank - distance,
                };
            }

            yield return place with
            {
                Rank = place.Rank + distance,
            };
        }
    }

    // Two rows may have shared a place all along, and are then restored as they were.
    private HashSet<TreePlace> Newcomers(List<RevertStep> arriving)
    {
        var first = arriving.Min(step => Math.Abs(step.Edits[0]));
        var later = edits.Where($"h.id > {first} AND h.tableName = 'structure'");
        var moves = later.Select(edit => (From: TreePlace.Of(edit.Old), To: TreePlace.Of(edit.New)));
        return [.. moves.Where(move => move.From != move.To).Select(move => move.To).OfType<TreePlace>()];
    }
}
