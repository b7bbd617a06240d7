using DiffPlex.Renderer;
using PageLookup.Editing.Content;

namespace PageLookup.Editing;

/// <summary>What a merge changed, or would change.</summary>
public sealed class MergeResult
{
    private const int MaxComparedCharacters = 200_000;

    private readonly MergePlan plan;

    internal MergeResult(MergePlan plan) => this.plan = plan;

    /// <summary>How many rows and files differ.</summary>
    public int Rows => plan.Edits.Count;

    /// <summary>How many pages those belong to. Each counts once, with all its translations.</summary>
    public int Pages =>
        plan
            .Edits.Where(edit => edit.Row.Role != Roles.Redirects)
            .Select(edit => edit.Row.Page)
            .OfType<long>()
            .Distinct()
            .Count();

    /// <summary>The ids of the edits that it made. A revert of those takes it back.</summary>
    public (long First, long Last)? Edits { get; internal init; }

    /// <summary>The changes for a person to read, a line at a time.</summary>
    public IEnumerable<string> Describe() =>
        plan.Edits.Where(IsWorthSaying).OrderBy(edit => edit.Row.Page).SelectMany(Describe).Select(Wording.OneLine);

    // What comes or goes with a page goes without saying.
    private bool IsWorthSaying(RowEdit edit)
    {
        var side = edit.New is null ? plan.Result : plan.Target;
        var isOfPage = edit.Row is { Page: not null, Role: not (Roles.Pages or Roles.Redirects) };
        return !isOfPage || side.Node(edit.Row.Page) is not null;
    }

    private IEnumerable<string> Describe(RowEdit edit)
    {
        yield return $"{(edit.Old is null ? '+' : edit.New is null ? '-' : '~')} {plan.Names.Of(edit.Row)}";
        if (edit is not { Old: { } old, New: { Role: not (Roles.Files or Roles.Disk) } row })
        {
            yield break;
        }

        foreach (var column in row.DifferencesFrom(old))
        {
            var (before, after) = (old[column] ?? "", row[column] ?? "");
            if (!(before + after).Contains('\n') || before.Length + after.Length > MaxComparedCharacters)
            {
                yield return $"    {column}: {plan.Names.Show(old, column)} → {plan.Names.Show(row, column)}";
                continue;
            }

            yield return $"    {column}:";
            var diff = UnidiffRenderer.GenerateUnidiff(before, after, ignoreWhitespace: false, contextLines: 1);
            foreach (var line in diff.TrimEnd().Split('\n').Skip(2))
            {
                yield return "      " + line.TrimEnd('\r');
            }
        }
    }
}
