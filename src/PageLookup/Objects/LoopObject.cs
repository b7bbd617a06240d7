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
            if (layer.TryGetValue(lineage, out var byName) && name.TryFind(byName, out var rows))
            {
                if (!lists.TryGetValue(rows!, out var list))
                {
                    list = rows!.ConvertAll(row => (object?)new LoopRow(this, row));
                    lists[rows] = list;
                }

                return list;
            }
        }

        return null;
    }

    private sealed record StoredRow(string Below, Dictionary<string, object?> Fields);

    /// <summary>The loops of one owner and language, by lineage and then by name.</summary>
    private sealed class Layer(IEnumerable<ContentRow> rows)
        : Dictionary<string, Dictionary<string, List<StoredRow>>>(
            rows.GroupBy(row => Lineage.Normalize(row.Lineage)).ToDictionary(level => level.Key, ByName)
        )
    {
        private static Dictionary<string, List<StoredRow>> ByName(IGrouping<string, ContentRow> level) =>
            level.GroupBy(row => row.LoopName.Trim()).ToDictionary(loop => loop.Key, loop => ByRank(loop, level.Key));

        private static List<StoredRow> ByRank(IEnumerable<ContentRow> loop, string lineage) =>
            [
                .. loop.GroupBy(row => row.Rank)
                    .OrderBy(rank => rank.Key)
                    .Select(rank => new StoredRow(Lineage.Below(lineage, rank.Key), ValueObject.ByParam(rank))),
            ];
    }

    private sealed class LoopRow(LoopObject loop, StoredRow row) : TemplateObject
    {
        public override ValueTask<object?> GetAsync(Member member) =>
            new(!member.WantsList && member.TryFind(row.Fields, out var value) ? value : loop.List(member, row.Below));
    }
}
