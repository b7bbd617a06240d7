using System.Collections.Concurrent;
using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>Reads a folder. Only the files that differ from its baseline are parsed.</summary>
internal sealed class FolderReader(ContentFolder folder, Baseline baseline, RowMaps maps, string defaultLang)
{
    private const int FaultsShown = 20;

    private readonly Dictionary<string, FolderFile> files = [];
    private readonly List<(FolderFile File, PageDraft Draft)> pages = [];
    private readonly List<SiteRow> others = [];

    /// <param name="site">The site, or its outline.</param>
    /// <param name="matcher">Finds the site's internalIds.</param>
    /// <param name="complete">Adds the whole of a page to that outline.</param>
    /// <param name="numbersNewPages">Whether new pages get ids now. Otherwise theirs are below zero.</param>
    public FolderState Read(SiteContent site, PageMatcher matcher, Action<SiteRow> complete, bool numbersNewPages)
    {
        ReadFiles();
        var drafts = pages.ConvertAll(page => page.Draft);
        var layout = new FolderLayout(baseline.Rows, maps, defaultLang, new RowNames());
        var source = new SiteContent(
            baseline.Rows.Rows.Where(row => files.TryGetValue(layout.OwnerOf(row), out var file) && !file.IsChanged)
        );
        var unchanged = source.Of(Roles.Pages).Select(row => row.Page!.Value).ToHashSet();
        Number(drafts, unchanged, site, matcher, numbersNewPages);

        // A page keeps its place while it has any file, also if the one that said so is gone.
        var defined = drafts.Where(draft => draft.CommonTags is not null).Select(draft => draft.Id).ToHashSet();
        var present = drafts.Select(draft => draft.Id).OfType<long>().Concat(unchanged).ToHashSet();
        foreach (
            var row in baseline.Rows.Rows.Where(row =>
                row is { Role: Roles.Structure or Roles.Tags, Lang: null, Page: { } id } && present.Contains(id)
            )
        )
        {
            if (row.Role == Roles.Structure || !defined.Contains(row.Page))
            {
                source.Put(row);
            }
        }

        others.ForEach(row => source.Put(row.Renumbered(matcher.Ids)));
        new DraftRows(source, baseline.Rows, site) { Ids = matcher.Ids, Complete = complete }.Add(drafts);
        foreach (var (file, draft) in pages)
        {
            if (!files.TryAdd(draft.Row.Key, file))
            {
                throw draft.Refusal(
                    $"{files[draft.Row.Key].Name} is the same page in the same language. A new page has no internalId"
                );
            }
        }

        RemoveRowsOfDeleted(source, layout);
        return new FolderState(source, files)
        {
            IsRenumbered = matcher.Ids.Any(pair => pair.Key >= 0 && pair.Key != pair.Value),
        };
    }

    private static void RemoveRowsOfDeleted(SiteContent source, FolderLayout before)
    {
        bool IsDeleted(long? id) => before.HasPage(id) && source.Node(id) is null;

        if (source.Of(Roles.Structure).FirstOrDefault(node => IsDeleted(node.ParentPage)) is { } orphan)
        {
            var name = new RowNames(source).OfPage(orphan.Page);
            throw new EditingException(
                Wording.OneLine(
                    $"The file of the page above /{name} is gone. Give that page another parent, or delete it too."
                )
            );
        }

        source.RemoveAll(row => row.Role != Roles.Pages && IsDeleted(row.Page));
    }

    private void Number(
        List<PageDraft> drafts,
        HashSet<long> unchanged,
        SiteContent site,
        PageMatcher matcher,
        bool numbersNewPages
    )
    {
        var numbered = drafts.FindAll(draft => draft.Id is not null || draft.Translates is null);
        foreach (var (index, draft) in numbered.Index())
        {
            draft.Id ??= -1 - index;
        }

        var known = numbered.Select(draft => draft.Id!.Value).Where(id => baseline.Rows.Node(id) is not null);
        foreach (var id in unchanged.Concat(known))
        {
            matcher.Pair(id, id);
        }

        var rows = numbered.ConvertAll(draft => draft.Row);
        matcher.PairByUrl(rows);

        // A folder with no baseline, such as a fresh clone, may have a page that one side has renamed.
        foreach (
            var row in rows.Where(row => row["title"] is { } title && site.Page(row.Page, row.Lang)?["title"] == title)
        )
        {
            matcher.Pair(row.Page!.Value, row.Page.Value);
        }

        // A row of the structure that has no page is known by its id alone.
        var leftovers = others.Where(row => row.Role == Roles.Structure).Select(row => row.Page!.Value).ToList();
        var withPages = site.Of(Roles.Pages).Select(row => row.Page);
        foreach (
            var id in site.Of(Roles.Structure)
                .Select(row => row.Page)
                .Except(withPages)
                .OfType<long>()
                .Intersect(leftovers)
        )
        {
            matcher.Pair(id, id);
        }

        var unmatched = rows.Select(row => row.Page!.Value).Concat(leftovers);
        foreach (var id in unmatched.Where(id => baseline.Rows.Node(id) is not null || (id < 0 && !numbersNewPages)))
        {
            matcher.Pair(id, id);
        }

        matcher.AddNew(unmatched);
        numbered.ForEach(draft => draft.Id = matcher.Ids[draft.Id!.Value]);
    }

    private void ReadFiles()
    {
        var names = folder.Names();
        var found = new Action[names.Count];
        var faults = new ConcurrentBag<string>();
        Parallel.For(0, names.Count, index =>
        {
            try
            {
                found[index] = ReadFile(names[index]);
            }
            catch (Exception error)
                when (error is FormatException or EditingException or IOException or UnauthorizedAccessException)
            {
                faults.Add(
                    Wording.OneLine(
                        $"{names[index]}: {error.Message.TrimEnd('.')}{(error.Message.EndsWith('?') ? "" : ".")}"
                    )
                );
            }
        });
        if (!faults.IsEmpty)
        {
            throw new EditingException(
                string.Join('\n', faults.Order(StringComparer.Ordinal).Take(FaultsShown).Append("Nothing was changed."))
            );
        }

        Array.ForEach(found, add => add());
    }

    /// <returns>What notes the file. Those run in the order of the names.</returns>
    private Action ReadFile(string name)
    {
        var note = baseline.Notes.GetValueOrDefault(name)?.Split(' ', 2);
        if (name.StartsWith(SafeNames.Files, StringComparison.Ordinal))
        {
            // The disk may have changed the normal form of the name.
            var path = note is null ? SafeNames.PathOf(name) : baseline.Rows[note[1]]!["path"]!;
            var row = ContentReader.FileRow(Roles.Files, path, () => folder.ReadBytes(name));
            return Noting(row.Key, new FolderFile(name, row["content"]!, IsChanged: note?[0] != row["content"]), [row]);
        }

        var text = folder.ReadText(name);
        var digest = ContentFolder.DigestOf(text);
        var file = new FolderFile(name, digest, IsChanged: note?[0] != digest);
        if (!file.IsChanged)
        {
            return Noting(note![1], file, []);
        }

        if (!name.StartsWith(SafeNames.Pages, StringComparison.Ordinal))
        {
            return Noting(name, file, FolderLayout.Read(name, text, maps));
        }

        var draft = new PageFile(maps).Read(name, text);
        return () => pages.Add((file, draft));
    }

    private Action Noting(string owner, FolderFile file, List<SiteRow> rows) =>
        () =>
        {
            if (!files.TryAdd(owner, file))
            {
                throw new EditingException(
                    $"{file.Name} and {files[owner].Name} stand for the same file. Delete one of them."
                );
            }

            others.AddRange(rows);
        };
}
