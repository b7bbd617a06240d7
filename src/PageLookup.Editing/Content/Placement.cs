namespace PageLookup.Editing.Content;

/// <summary>Gives each page that a merge has added or moved a rank of its own.</summary>
internal static class Placement
{
    private const long Gap = 1000;
    private const int MaxDepth = 1000;

    /// <exception cref="EditingException">The row is below itself.</exception>
    public static string LineageOf(SiteRow node, SiteContent content)
    {
        var steps = new Stack<string>();
        var top = node;
        while (content.Node(top.ParentPage) is { } parent)
        {
            if (steps.Count == MaxDepth)
            {
                var name = new RowNames(content).OfPage(parent.Page);
                throw new EditingException(
                    $"Nothing was changed. /{name} would be below itself. Give it another parent."
                );
            }

            steps.Push(parent[SiteRow.Rank] ?? "0");
            top = parent;
        }

        if (top[SiteRow.Parent] is [SiteRow.Orphaned, .. var unknown])
        {
            steps.Push(unknown);
        }

        return string.Join(',', steps);
    }

    public static void Run(MergePlan plan)
    {
        bool IsMoved(SiteRow node) =>
            plan.Target[node.Key] is not { } old
            || old[SiteRow.Parent] != node[SiteRow.Parent]
            || old[SiteRow.Rank] != node[SiteRow.Rank]
            || node[SiteRow.Position] is not null;

        foreach (var level in plan.Result.Of(Roles.Structure).GroupBy(node => node[SiteRow.Parent]).ToList())
        {
            if (!level.Any(IsMoved))
            {
                continue;
            }

            var ranks = FreeRanks([.. level.OrderBy(IsMoved)], IsMoved);
            foreach (
                var (node, rank) in level.Any(node => node[SiteRow.Position] is not null) ? InPositions(ranks) : ranks
            )
            {
                if (rank != RankOf(node) || node.Cells.ContainsKey(SiteRow.Position))
                {
                    plan.Result.Put(node.Without(SiteRow.Position).With(SiteRow.Rank, Cell.Text(rank)));
                }
            }
        }
    }

    /// <summary>Rising ranks for some siblings in order. As many as can keep the rank that they have.</summary>
    public static long[] Align(List<long?> present)
    {
        var ranks = new long[present.Count];
        var last = -1;
        foreach (var kept in LongestRising(present).Append(present.Count))
        {
            var count = kept - last - 1;
            var high = kept < present.Count ? present[kept] : null;
            var low = last >= 0 ? ranks[last] : high - (Gap * (count + 1)) ?? 0;
            var step = high is null ? Gap : (high.Value - low) / (count + 1);
            if (step == 0)
            {
                return [.. present.Select((_, index) => Gap * (index + 1))];
            }

            for (var index = 1; index <= count; index++)
            {
                ranks[last + index] = low + (step * index);
            }

            if (high is not null)
            {
                ranks[kept] = high.Value;
            }

            last = kept;
        }

        return ranks;
    }

    private static long? RankOf(SiteRow node) => Cell.Integer(node[SiteRow.Rank]);

    // A page whose rank another has taken goes just after that one, and a page with none goes last.
    private static List<(SiteRow Node, long Rank)> FreeRanks(List<SiteRow> level, Func<SiteRow, bool> isMoved)
    {
        HashSet<long> taken = [];
        var hasOwn = level.ConvertAll(node => RankOf(node) is { } rank && (taken.Add(rank) || !isMoved(node)));
        var last = taken.DefaultIfEmpty().Max();
        List<(SiteRow, long)> ranks = [];
        foreach (var (node, isFree) in level.Zip(hasOwn))
        {
            var rank = RankOf(node) ?? last + Gap;
            while (!isFree && !taken.Add(rank))
            {
                rank++;
            }

            last = Math.Max(last, rank);
            ranks.Add((node, rank));
        }

        return ranks;
    }

    private static List<(SiteRow Node, long Rank)> InPositions(List<(SiteRow Node, long Rank)> ranks)
    {
        static long? PositionOf((SiteRow Node, long) one) => Cell.Integer(one.Node[SiteRow.Position]);

        var order = ranks.Where(one => PositionOf(one) is null).OrderBy(one => (one.Rank, one.Node.Page)).ToList();
        var next = 0;
        foreach (var one in ranks.Where(one => PositionOf(one) is not null).OrderBy(one => (PositionOf(one), one.Rank)))
        {
            var index = (int)Math.Clamp(PositionOf(one)!.Value - 1, next, order.Count);
            order.Insert(index, one);
            next = index + 1;
        }

        return [.. order.Zip(Align(order.ConvertAll(one => (long?)one.Rank)), (one, rank) => (one.Node, rank))];
    }

    // The indexes of a longest run of rising ranks, by patience sorting.
    private static Stack<int> LongestRising(List<long?> ranks)
    {
        List<long> tops = [];
        List<int> ends = [];
        var before = new int[ranks.Count];
        foreach (var (index, rank) in ranks.Index().Where(one => one.Item is not null))
        {
            var found = tops.BinarySearch(rank!.Value);
            var pile = found < 0 ? ~found : found;
            before[index] = pile > 0 ? ends[pile - 1] : -1;
            if (pile == tops.Count)
            {
                tops.Add(0);
                ends.Add(0);
            }

            tops[pile] = rank.Value;
            ends[pile] = index;
        }

        var run = new Stack<int>();
        for (var index = ends.LastOrDefault(-1); index >= 0; index = before[index])
        {
            run.Push(index);
        }

        return run;
    }
}
