using System.Data.Common;
using PageLookup.Editing.Content;
using PageLookup.Editing.History;

namespace PageLookup.Editing.Translations;

/// <summary>Something to say about a line of a translator's file.</summary>
internal sealed record SheetNote(int Line, string Text);

/// <summary>Applies a translator's file page by page. The caller commits only if there are no problems.</summary>
internal sealed class Import(EditingConnection database, SiteTexts texts, Comparison comparison, Sheet sheet)
{
    private readonly PageWriter writer = new(database);
    private readonly Dictionary<string, int> claimedUrls = new(StringComparer.Ordinal);

    public List<SheetNote> Problems { get; } = [];

    /// <summary>What the user should know, although it stops nothing.</summary>
    public List<SheetNote> Warnings { get; } = [];

    public List<(string Lang, TextKey Key, string Text)> Written { get; } = [];

    public int PagesAdded { get; private set; }

    /// <summary>How many blank texts were filled from the fallback language.</summary>
    public int Copied { get; private set; }

    public void Run(Action<int> advance)
    {
        var wanted = sheet.Rows.Select(Read).OfType<Wanted>().ToList();
        foreach (var rows in wanted.GroupBy(row => (row.Lang, row.Key.InternalId)))
        {
            var (lang, id) = rows.Key;
            writer.Lock(lang, id);
            var range = new TextRange(id, id);
            var page = new PageTexts(
                lang,
                texts.Read(comparison.SourceLang, range),
                texts.Read(lang, range),
                new(() => texts.History.Read(lang, range))
            );
            var changes = rows.GroupBy(row => row.Key)
                .Select(same => Change([.. same], page))
                .OfType<Wanted>()
                .ToList();
            var firstOfNewPage = changes.Find(page.IsInNewPage);
            if (firstOfNewPage is not null && !rows.Any(row => row.Key.IsUrl))
            {
                Refuse(
                    firstOfNewPage.Line,
                    $"The page is new in '{lang}', so it needs a URL as the target of page/{id}/pageId."
                );
            }

            // After a failed statement, PostgreSQL runs no other in the transaction.
            if (Problems.Count == 0 && changes.Count > 0 && !TryWrite(changes, page))
            {
                return;
            }

            advance(rows.Count());
        }
    }

    private Wanted? Read(SheetRow row)
    {
        if (row.Fault is not null)
        {
            return Refuse(row.Line, row.Fault);
        }

        if (string.IsNullOrWhiteSpace(row.Target))
        {
            return null;
        }

        if (row.Text is not { } key)
        {
            return Refuse(row.Line, $"The key '{Wording.Shorten(row.Key)}' is not one that export wrote.");
        }

        if (row.Target.Contains('\0'))
        {
            return Refuse(row.Line, "The target holds a NUL character.");
        }

        var (lang, refusal) = comparison.Target(row.Lang);
        return lang is null
            ? Refuse(row.Line, refusal!)
            : new Wanted(row.Line, lang, key, key.Stored(row.Target), row.TargetStamp, row.SourceStamp);
    }

    // What to write for a text, or null if nothing.
    private Wanted? Change(List<Wanted> rows, PageTexts page)
    {
        var row = rows[0];
        if (rows.Find(other => other.Text != row.Text) is { } rival)
        {
            return Refuse(rival.Line, $"Line {row.Line} gives another target for {row.Key}.");
        }

        var current = TextKey.Comparable(page.Targets.GetValueOrDefault(row.Key) ?? "");
        var isSameUrl =
            row.Key.IsUrl
            && page.Targets.ContainsKey(row.Key)
            && PageIds.Clean(row.Text.Trim()) == PageIds.Clean(current);
        if (row.Text == current || isSameUrl || sheet.IsDamagedCopy(row.Text, current))
        {
            // A translator may find that a copied text is right as it stands.
            return row.Text == current && page.IsCopy(row.Key) ? row : null;
        }

        if (TextKey.Stamp(row.Text) == row.TargetStamp)
        {
            return Warn(
                row.Line,
                "not edited in the file, and changed in the database since the export. The database's text stays."
            );
        }

        if (!page.Sources.TryGetValue(row.Key, out var source))
        {
            return Refuse(row.Line, $"The site has no text {row.Key} in '{comparison.SourceLang}'.");
        }

        if (sheet.HasLostLetters(row.Text, comparison.Languages[row.Lang]))
        {
            return Refuse(
                row.Line,
                $"The file was saved in an encoding that loses letters of '{row.Lang}'. Save it as CSV UTF-8."
            );
        }

        var original = current.Length > 0 ? current : source;
        if (sheet.IsRewritten(row.Text, original))
        {
            return Warn(
                row.Line,
                $"'{row.Text}' looks like '{original}' as a spreadsheet rewrites it, so nothing changes. "
                    + "Format the column as text, or set it with SQL."
            );
        }

        if (TextKey.Stamp(current) != row.TargetStamp)
        {
            return Refuse(
                row.Line,
                $"Someone changed the target of {row.Key} in the database since the export. "
                    + $"It is now '{Wording.Shorten(current)}'."
            );
        }

        return row.Key.IsUrl ? Url(row with { Text = PageIds.Clean(row.Text.Trim()) }) : row;
    }

    private Wanted? Url(Wanted row)
    {
        if (!PageIds.IsReachable(row.Text) || row.Text.Contains("://") || row.Text.Any(char.IsControl))
        {
            var shown = Wording.Shorten(row.Text);
            return Refuse(row.Line, $"'{shown}' cannot be a page's URL. Give a path such as {row.Lang}/about.");
        }

        if (!claimedUrls.TryAdd(row.Text, row.Line))
        {
            return Refuse(row.Line, $"The URL '{row.Text}' is already taken by line {claimedUrls[row.Text]}.");
        }

        return texts.Holder(row.Text, row.Lang, row.Key.InternalId!.Value) is { } holder
            ? Refuse(row.Line, $"The URL '{row.Text}' is already taken by page {holder.InternalId} in '{holder.Lang}'.")
            : row;
    }

    private bool TryWrite(List<Wanted> changes, PageTexts page)
    {
        var line = changes[0].Line;
        var copies = FallbackCopies.For(
            texts,
            comparison.Languages[page.Lang],
            page.Targets.Keys,
            changes.ConvertAll(row => row.Key)
        );
        List<Wanted> all =
        [
            .. changes,
            .. copies.Select(copy => new Wanted(line, page.Lang, copy.Key, copy.Value, "", Comparison.Untranslated)),
        ];
        try
        {
            if (all.FindAll(page.IsInNewPage) is [var first, ..] cells)
            {
                line = first.Line;
                var record = new PageRecord(page.Lang, first.Key.InternalId);
                cells.ForEach(row => record.Cells[row.Key.Name] = row.Text);
                writer.AddTranslation(record, comparison.SourceLang, texts.PageColumns);
                PagesAdded++;
            }

            foreach (var row in all)
            {
                line = row.Line;
                Write(row, page);
            }
        }
        catch (DbException error)
        {
            Refuse(line, $"The database refused: {error.Message}");
            return false;
        }

        Written.AddRange(changes.Select(row => (row.Lang, row.Key, row.Text)));
        Copied += copies.Count;
        return true;
    }

    private void Write(Wanted row, PageTexts page)
    {
        var exists = page.Targets.TryGetValue(row.Key, out var current);
        var record = row.Key.RecordOf(row.Lang, row.Text);
        if (exists || record.Tags is not null)
        {
            writer.Change(record);
        }
        else if (!page.IsInNewPage(row))
        {
            writer.Add(record);
        }

        // A write counts as made from the source of the moment, unless a mark says otherwise.
        var sourceNow = TextKey.Stamp(page.Sources.GetValueOrDefault(row.Key, ""));
        var seen = row.SourceStamp ?? sourceNow;
        if ((seen != sourceNow || current == row.Text) && texts.History.Exists)
        {
            new HistoryStore(database).MarkBasis(row.Lang, row.Key.InternalId, row.Key.ToString(), seen);
        }

        if (seen != sourceNow && seen != Comparison.Untranslated)
        {
            Warn(
                row.Line,
                $"the source of {row.Key} has changed since the export, so this translation is still outdated."
            );
        }
    }

    private Wanted? Refuse(int line, string cause)
    {
        Problems.Add(new SheetNote(line, cause));
        return null;
    }

    private Wanted? Warn(int line, string warning)
    {
        Warnings.Add(new SheetNote(line, warning));
        return null;
    }

    private sealed record Wanted(
        int Line,
        string Lang,
        TextKey Key,
        string Text,
        string TargetStamp,
        string? SourceStamp
    );

    /// <summary>
    /// What the database has for one page, or for the whole site, in the source language and in another.
    /// </summary>
    private sealed record PageTexts(
        string Lang,
        OrderedDictionary<TextKey, string> Sources,
        OrderedDictionary<TextKey, string> Targets,
        Lazy<ILookup<TextKey, TextEvent>> Events
    )
    {
        public bool IsInNewPage(Wanted row) => row.Key.Kind == "page" && !Targets.ContainsKey(row.Key);

        public bool IsCopy(TextKey key) => Events.Value[key].LastOrDefault()?.Stamp == Comparison.Untranslated;
    }
}
