using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

/// <summary>Prints the report of an import: first what is lost and what to do, and last the totals.</summary>
/// <param name="output">Where it goes.</param>
/// <param name="report">The report.</param>
/// <param name="limit">How many of each kind are named.</param>
internal sealed class ImportSummary(TextWriter output, ImportReport report, int limit)
{
    public void Write()
    {
        var broken = report.Broken.Select(file => file.Reason).ToHashSet();
        var skipped = report.Skipped.GroupBy(file => file.Reason, file => file.Name).ToList();
        foreach (var same in skipped.Where(same => broken.Contains(same.Key)))
        {
            List($"Lost, so correct it and import again: {same.Key}", [.. same]);
        }

        List("These old URLs do not answer. Copy their files, or add redirects:", report.LostUrls);
        var tags = report
            .TagsWithoutTemplate.OrderByDescending(tag => tag.Value)
            .ThenBy(tag => tag.Key, StringComparer.Ordinal);
        List("These show as text until they are replaced:", [.. tags.Select(tag => $"{tag.Value, 5}  {tag.Key}")]);
        List("These templates stand in for shortcodes, and want a designer:", report.StandIns);
        List("To know or to do:", [.. report.Notes.Select(Shortened)], shown: (int)Math.Min(10L * limit, int.MaxValue));
        List("The media:", report.Media);
        foreach (var same in skipped.Where(same => !broken.Contains(same.Key) && !IsOneLine(same.Key)))
        {
            List($"Skipped {same.Count():N0}: {same.Key}", [.. same]);
        }

        if (skipped.Find(same => IsOneLine(same.Key)) is { } ignored)
        {
            var tops = ignored.Select(name => name.Contains('/') ? name[..(name.IndexOf('/') + 1)] : name).Distinct();
            var names = string.Join(", ", tops.OrderBy(name => !name.EndsWith('/')));
            output.WriteLine(Wording.OneLine(Shortened($"Ignored, as the theme or as no content: {names}.")));
        }

        WriteTotals();
    }

    private bool IsOneLine(string reason) => reason == ImportReport.NoContent && limit < int.MaxValue;

    // A note may end in a list of many pages.
    private string Shortened(string note) =>
        note.Split(", ") is var parts && parts.Length > limit + 1L
            ? $"{string.Join(", ", parts[..limit])} and {parts.Length - limit:N0} more, which --all lists."
            : note;

    private void WriteTotals()
    {
        output.WriteLine(
            $"In all: {Wording.Count(report.Pages, "page")}, "
                + $"{report.ImpliedPages:N0} added as homes, sections and feeds, "
                + $"{Wording.Count(report.Files, "file")}, {Wording.Count(report.Redirects, "redirect")}, "
                + $"and {report.Skipped.Count:N0} skipped."
        );
        if (report.DifferingPages > 0)
        {
            var pages = Wording.Count(report.DifferingPages, "page");
            output.WriteLine($"The old site differs in {pages} since the import. --update takes that in.");
        }

        output.WriteLine(
            report.Edits is var (first, last)
                ? $"`{RevertCommand.For(first, last)}` takes the rows back. "
                    + "`pagelookup check` finds the links that are broken."
                : "No row was written."
        );
        if (report.OldUrls is { } all)
        {
            output.WriteLine($"{all - report.LostUrls.Count:N0} of {all:N0} old URLs work.");
        }
    }

    private void List(string heading, IReadOnlyList<string> lines, int? shown = null)
    {
        if (lines.Count == 0)
        {
            return;
        }

        output.WriteLine(Wording.OneLine(heading));
        foreach (var line in lines.Take(shown ?? limit))
        {
            output.WriteLine($"  {Wording.OneLine(line)}");
        }

        if (lines.Count - (shown ?? limit) is > 0 and var rest)
        {
            output.WriteLine($"  and {rest:N0} more, which --all lists");
        }
    }
}
