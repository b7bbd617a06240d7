namespace PageLookup.Editing.Content;

/// <summary>The two sides of a merge, as messages call them, and who wins where both changed one thing.</summary>
internal sealed record Sides(string Source, string Target, bool? SourceWins)
{
    /// <summary>The same for changes that go the other way.</summary>
    public Sides Reversed => new(Target, Source, !SourceWins);
}

/// <summary>What a merge makes of its target.</summary>
internal sealed record MergePlan(SiteContent Target, SiteContent Result, RowNames Names)
{
    public List<RowEdit> Edits => field ??= Target.EditsTo(Result);
}

/// <summary>
/// The one three-way merge. It brings what a source has changed since an origin into a target, and keeps what that has
/// changed.
/// </summary>
/// <param name="origin">The rows that both sides started from.</param>
/// <param name="source">The source's rows, under the target's internalIds.</param>
/// <param name="target">The target's rows. It needs whole pages only where the source has changed them.</param>
/// <param name="sides">Names the sides, and settles conflicts.</param>
internal sealed class Merge(SiteContent origin, SiteContent source, SiteContent target, Sides sides)
{
    private readonly SiteContent result = new(target.Rows);
    private readonly RowNames names = new(target, source, origin);
    private readonly List<string> conflicts = [];
    private readonly HashSet<string> settled = [];
    private readonly Dictionary<SiteContent, ILookup<long?, SiteRow>> rowsByPage = [];
    private readonly Dictionary<SiteContent, HashSet<long?>> newParents = [];

    private bool SourceWins => sides.SourceWins == true;

    /// <exception cref="EditingException">Both sides changed one thing, and neither wins.</exception>
    public MergePlan Run()
    {
        var changes = origin.EditsTo(source);
        foreach (
            var page in changes
                .SelectMany(edit => new[] { edit.Row.Page, edit.New?.ParentPage })
                .OfType<long>()
                .Distinct()
        )
        {
            SettleDeletions(page);
        }

        foreach (var edit in changes.Where(edit => !settled.Contains(edit.Row.Key)))
        {
            MergeRow(edit.Old, edit.New, target[edit.Row.Key]);
        }

        if (conflicts.Count > 0 && sides.SourceWins is null)
        {
            var advice = $"{Wording.Count(conflicts.Count, "conflict")}, so nothing was changed.";
            throw new EditingException(string.Join('\n', conflicts.Append(advice))) { Conflicts = conflicts };
        }

        // What belongs to a page goes with it, and the pages that stay below it move up.
        var gone = origin
            .Of(Roles.Structure)
            .Where(node => result[node.Key] is null)
            .Select(node => node.Page)
            .ToHashSet();
        result.RemoveAll(row =>
            gone.Contains(row.Page) && (target.Node(row.Page) is not null || target[row.Key] is null)
        );
        foreach (var orphan in result.Of(Roles.Structure).Where(node => gone.Contains(node.ParentPage)).ToList())
        {
            result.Put(orphan.With(SiteRow.Parent, NearestLeft(orphan, gone)));
        }

        return new MergePlan(target, result, new RowNames(result, target, origin));
    }

    private string? NearestLeft(SiteRow node, HashSet<long?> gone)
    {
        HashSet<long?> passed = [];
        while (gone.Contains(node.ParentPage))
        {
            if (!passed.Add(node.ParentPage))
            {
                return null;
            }

            node = origin.Node(node.ParentPage)!;
        }

        return node[SiteRow.Parent];
    }

    // A page or a translation that one side has deleted, and the other has worked on, is kept or lost as a whole.
    private void SettleDeletions(long page)
    {
        var wholes = RowsOf(origin, page).Where(row => row.Role is Roles.Structure or Roles.Pages);
        foreach (var whole in wholes.OrderBy(row => row.Role != Roles.Structure))
        {
            var isInSource = source[whole.Key] is not null;
            if (isInSource == target[whole.Key] is not null || settled.Contains(whole.Key))
            {
                continue;
            }

            var keeper = isInSource ? source : target;
            IEnumerable<SiteRow> PartsIn(SiteContent side) =>
                RowsOf(side, page)
                    .Where(row =>
                        whole.Role == Roles.Structure || (row.Lang == whole.Lang && row.Role != Roles.Redirects)
                    );

            var work = PartsIn(keeper).FirstOrDefault(IsNewWork);
            if (work is null && !(whole.Role == Roles.Structure && NewParentsIn(keeper).Contains(page)))
            {
                continue;
            }

            var (deleter, changer) = isInSource ? (sides.Target, sides.Source) : (sides.Source, sides.Target);
            var what = work is null ? "has put a page below it" : $"has changed it: {names.Of(work)}";
            conflicts.Add(
                Wording.OneLine($"/{names.OfPage(page, whole.Lang)} is deleted in {deleter}, and {changer} {what}.")
            );
            settled.UnionWith(new[] { origin, source, target }.SelectMany(PartsIn).Select(row => row.Key));
            if (SourceWins)
            {
                PartsIn(target).ToList().ForEach(row => result.Remove(row.Key));
                PartsIn(source).ToList().ForEach(result.Put);
            }
        }
    }

    // Ranks change when other pages move, and redirects come by themselves.
    private bool IsNewWork(SiteRow row) =>
        row.Role != Roles.Redirects
        && (
            origin[row.Key] is not { } old
            || old.DifferencesFrom(row).Any(column => column != SiteRow.Rank && row.Cells.ContainsKey(column))
        );

    private IEnumerable<SiteRow> RowsOf(SiteContent side, long page)
    {
        if (!rowsByPage.TryGetValue(side, out var rows))
        {
            rowsByPage[side] = rows = side.Rows.ToLookup(row => row.Page);
        }

        return rows[page];
    }

    private HashSet<long?> NewParentsIn(SiteContent side)
    {
        if (!newParents.TryGetValue(side, out var parents))
        {
            var moved = side.Of(Roles.Structure).Where(node => node.ParentPage != origin[node.Key]?.ParentPage);
            newParents[side] = parents = [.. moved.Select(node => node.ParentPage)];
        }

        return parents;
    }

    private void MergeRow(SiteRow? old, SiteRow? wanted, SiteRow? present)
    {
        if (wanted is not null && present is not null)
        {
            result.Put(MergeCells(old, wanted, present));
            return;
        }

        // A page that the source has only reordered stays deleted.
        if (
            (wanted ?? present) is not { } kept
            || (old is not null && wanted is { Role: Roles.Structure } && !IsNewWork(wanted))
        )
        {
            return;
        }

        var isContested =
            old is not null
            && (wanted is not null || (kept.Role == Roles.Redirects ? !old.IsAs(kept) : IsNewWork(kept)));
        if (isContested)
        {
            var (deleter, changer) = wanted is null ? (sides.Source, sides.Target) : (sides.Target, sides.Source);
            var cells = string.Join(
                ", ",
                old!.DifferencesFrom(kept).Select(column => $"{column} {names.Show(kept, column)}")
            );
            conflicts.Add($"{Wording.OneLine(names.Of(kept))} is deleted in {deleter}, and {changer} has {cells}.");
        }

        if (isContested && !SourceWins)
        {
            return;
        }

        result.Remove(kept.Key);
        if (wanted is not null)
        {
            result.Put(wanted);
        }
    }

    private SiteRow MergeCells(SiteRow? old, SiteRow wanted, SiteRow present)
    {
        Cells changes = [];
        foreach (
            var column in wanted.DifferencesFrom(present).Where(column => old is null || old[column] != wanted[column])
        )
        {
            var isPlace = wanted.Role == Roles.Structure && column is SiteRow.Rank or SiteRow.Position;
            if ((old is not null && old[column] == present[column]) || (isPlace && column == SiteRow.Position))
            {
                changes[column] = wanted[column];
            }
            else if (!isPlace || old is not null)
            {
                // With no origin, a rank may be one that was moved aside when this very page was added.
                changes[column] = Contest(old, wanted, present, column);
            }
        }

        return changes.Count == 0 ? present : present.With(changes, wanted.Bytes);
    }

    private string? Contest(SiteRow? old, SiteRow wanted, SiteRow present, string column)
    {
        var text = SourceWins ? wanted[column] : present[column];
        List<(string Source, string Target)> clashes = [(names.Show(wanted, column), names.Show(present, column))];
        if (
            old?[column] is { } first
            && wanted[column] is { } ours
            && present[column] is { } theirs
            && first.Contains('\n')
        )
        {
            (text, var lines) = LineMerge.Run(first, ours, theirs, SourceWins);
            clashes = lines.ConvertAll(clash => (RowNames.Quote(clash.Source), RowNames.Quote(clash.Target)));
        }

        foreach (var clash in clashes)
        {
            var heading = Wording.OneLine($"{names.Of(present)}, {column}:");
            conflicts.Add($"{heading}\n  {sides.Source}: {clash.Source}\n  {sides.Target}: {clash.Target}");
        }

        return text;
    }
}
