using System.Data.Common;
using PageLookup.Cli.Data;
using PageLookup.Cli.Output;
using PageLookup.Pages;

namespace PageLookup.Cli.Translations;

/// <summary>Applies a translator's file page by page. The caller commits only if there are no problems.</summary>
internal sealed class Import(SiteTexts texts, TranslationWriter writer, Comparison comparison, Sheet sheet)
{
    private readonly Dictionary<string, int> claimedUrls = new(StringComparer.Ordinal);

    public List<(int Line, string Cause)> Problems { get; } = [];

    /// <summary>Rows that the translator left alone, and that have changed in the database since.</summary>
    public List<int> Overtaken { get; } = [];

    public List<(string Lang, TextKey Key, string Text)> Written { get; } = [];

    public int PagesAdded { get; private set; }

    public void Run(Progress progress)
    {
        foreach (
            var page in sheet.Rows.Select(Read).OfType<Wanted>().GroupBy(row => (row.Lang, row.Key.InternalId)).ToList()
        )
        {
            var (lang, id) = page.Key;
            writer.Lock(lang, id);
            var (sources, targets) = (
                texts.Read(comparison.SourceLang, new TextRange(id, id)),
                texts.Read(lang, new TextRange(id, id))
            );
            var changes = page.GroupBy(row => row.Key)
                .Select(same => Change([.. same], sources, targets))
                .OfType<Wanted>()
                .ToList();
            var isNewPage = changes.Exists(row => row.Key.Kind == "page" && !targets.ContainsKey(row.Key));
            if (isNewPage && !page.Any(row => row.Key.IsUrl))
            {
                var line = changes.First(row => row.Key.Kind == "page").Line;
                Problems.Add(
                    (line, $"The page is new in '{lang}', so it needs a URL as the target of page/{id}/pageId.")
                );
            }

            // After a failed statement, PostgreSQL runs no other in the transaction.
            if (Problems.Count == 0 && !TryWrite(changes, targets, isNewPage))
            {
                return;
            }

            progress.Advance(page.Count());
        }
    }

    private Wanted? Read(SheetRow row)
    {
        if (row.Fault is null && string.IsNullOrWhiteSpace(row.Target))
        {
            return null;
        }

        var (key, stamp) = row.Key.Split('#') is [var name, { Length: > 0 } digest]
            ? (TextKey.Parse(name), digest.ToLowerInvariant())
            : (null, "");
        var (lang, refusal) = comparison.Target(row.Lang);
        var fault = row.Fault
            ?? (
                key is null ? $"The key '{Printing.Shorten(row.Key)}' is not one that export wrote."
                : row.Target.Contains('\0') ? "The target holds a NUL character."
                : refusal
            );
        return fault is null
            ? new Wanted(row.Line, lang!, key!, stamp, TextKey.Comparable(row.Target))
            : Refuse(row.Line, fault);
    }

    // What to write for a text, or null if nothing.
    private Wanted? Change(
        List<Wanted> rows,
        OrderedDictionary<TextKey, string> sources,
        OrderedDictionary<TextKey, string> targets
    )
    {
        var row = rows[0];
        var current = TextKey.Comparable(targets.GetValueOrDefault(row.Key) ?? "");
        if (rows.Find(other => other.Text != row.Text) is { } rival)
        {
            return Refuse(rival.Line, $"Line {row.Line} gives another target for {row.Key}.");
        }

        var isSameUrl =
            row.Key.IsUrl && targets.ContainsKey(row.Key) && PageIds.Clean(row.Text.Trim()) == PageIds.Clean(current);
        if (row.Text == current || isSameUrl || sheet.IsDamagedCopy(row.Text, current))
        {
            return null;
        }

        if (TextKey.Stamp(row.Text) == row.Stamp)
        {
            Overtaken.Add(row.Line);
            return null;
        }

        return !sources.ContainsKey(row.Key)
                ? Refuse(row.Line, $"The site has no text {row.Key} in '{comparison.SourceLang}'.")
            : TextKey.Stamp(current) != row.Stamp
                ? Refuse(
                    row.Line,
                    $"Someone changed the target of {row.Key} in the database since the export. It is now '{Printing.Shorten(current)}'."
                )
            : row.Key.IsUrl ? Url(row with { Text = PageIds.Clean(row.Text.Trim()) })
            : row;
    }

    private Wanted? Url(Wanted row) =>
        !PageIds.IsReachable(row.Text)
        || row.Text.Contains("://", StringComparison.Ordinal)
        || row.Text.Any(char.IsControl)
            ? Refuse(
                row.Line,
                $"'{Printing.Shorten(row.Text)}' cannot be a page's URL. Give a path such as {row.Lang}/about."
            )
        : !claimedUrls.TryAdd(row.Text, row.Line)
            ? Refuse(row.Line, $"The URL '{row.Text}' is already taken by line {claimedUrls[row.Text]}.")
        : writer.Holder(row.Text, row.Lang, row.Key.InternalId!.Value) is { } holder
            ? Refuse(row.Line, $"The URL '{row.Text}' is already taken by page {holder.InternalId} in '{holder.Lang}'.")
        : row;

    private bool TryWrite(List<Wanted> changes, OrderedDictionary<TextKey, string> targets, bool isNewPage)
    {
        var line = 0;
        try
        {
            var cells = isNewPage ? changes.FindAll(row => row.Key.Kind == "page") : [];
            if (cells is [var first, ..])
            {
                line = first.Line;
                writer.AddPage(
                    first.Lang,
                    first.Key.InternalId!.Value,
                    cells.ToDictionary(row => row.Key.Name, row => row.Text)
                );
                PagesAdded++;
            }

            foreach (var row in changes.Except(cells))
            {
                line = row.Line;
                (targets.ContainsKey(row.Key) ? writer.Update : (Action<string, TextKey, string>)writer.Insert)(
                    row.Lang,
                    row.Key,
                    row.Text
                );
            }
        }
        catch (DbException error)
        {
            Problems.Add((line, $"The database refused: {error.Message}"));
            return false;
        }

        Written.AddRange(changes.Select(row => (row.Lang, row.Key, row.Text)));
        return true;
    }

    private Wanted? Refuse(int line, string cause)
    {
        Problems.Add((line, cause));
        return null;
    }

    private sealed record Wanted(int Line, string Lang, TextKey Key, string Stamp, string Text);
}
