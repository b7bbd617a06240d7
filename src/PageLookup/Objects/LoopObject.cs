using PageLookup.Data;

namespace PageLookup.Objects;

/// <summary><c>loop.NAME</c>: rows by rank. A page's own rows replace the site-wide ones, list by list.</summary>
internal sealed class LoopObject(ObjectScope scope) : TemplateObject
{
    private readonly Dictionary<List<StoredRow>, List<object?>> lists = [];
    private List<Layer>? layers;

    public override async ValueTask<object?> GetAsync(Member member)
    {
        layers ??= await LayeredRows.LoadAsync(scope, scope.Site.Snapshot.Schema.Loops, rows => new Layer(rows));
        return List(member, "") ?? [];
    }

    private List<object?>? List(Member name, string lineage)
    {
        foreach (var layer in layers!)
        {
            if (layer.ByLineage.TryGetValue(lineage, out var byName) && name.TryFind(byName, out var rows))
            {
                return lists.TryGetValue(rows!, out var known)
                    ? known
                    : lists[rows!] = rows!.ConvertAll(row => (object?)new LoopRow(this, row));
            }
        }

        return null;
    }

    private sealed record StoredRow(string Below, Dictionary<string, object?> Fields);

    private sealed class Layer(IEnumerable<Row> rows)
    {
        public Dictionary<string, Dictionary<string, List<StoredRow>>> ByLineage { get; } =
            rows.GroupBy(row => Lineage.Normalize(Cell.Text(row[4])))
                .ToDictionary(
                    level => level.Key,
                    level =>
                        level
                            .GroupBy(row => Cell.Text(row[3]).Trim())
                            .ToDictionary(
                                loop => loop.Key,
                                loop =>
                                    loop.GroupBy(row => Cell.Integer(row[5]) ?? 0)
                                        .OrderBy(rank => rank.Key)
                                        .Select(rank => new StoredRow(
                                            Lineage.Below(level.Key, rank.Key),
                                            ValueObject.ByParam(rank)
                                        ))
                                        .ToList()
                            )
                );
    }

    private sealed class LoopRow(LoopObject loop, StoredRow row) : TemplateObject
    {
        public override ValueTask<object?> GetAsync(Member member) =>
            new(!member.WantsList && member.TryFind(row.Fields, out var value) ? value : loop.List(member, row.Below));
    }
}
