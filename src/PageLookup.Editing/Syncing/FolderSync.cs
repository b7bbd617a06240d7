using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary><c>pull</c> and <c>push</c> for a folder.</summary>
internal sealed class FolderSync(
    EditingConnection database,
    ContentFolder folder,
    MergeOptions options,
    PageSettings settings
)
{
    private const string FolderName = "the folder";

    private readonly RowMaps maps = new(database.Schema);

    /// <summary>Brings the site's changes into the folder.</summary>
    public MergeResult Pull()
    {
        MergeTransaction.BeginReading(database);
        var reader = new ContentReader(database);
        var site = new SiteContent(reader.All());
        var stamp = SiteStamp.Of(database);
        var baseline = folder.LoadBaseline(stamp);
        var matcher = new PageMatcher(site, reader.RecordedIds, settings.NotFoundInternalId);
        var local = new FolderReader(folder, baseline, maps, settings.DefaultLang).Read(
            site,
            matcher,
            _ => { },
            numbersNewPages: false
        );
        var plan = new Merge(baseline.Rows, site, local.Rows, options.SidesOf(FolderName).Reversed).Run();
        options.RefuseLosingMostPages(plan, baseline.Rows);
        if (!options.DryRun)
        {
            var files = WriteAll(plan.Result, local);
            MarkLocalChanges(files, site, plan.Result);
            folder.SaveBaseline(new Baseline(stamp, site) { Notes = FolderState.NotesOf(files) });
        }

        return new MergeResult(plan);
    }

    /// <summary>Writes one page with its translations into an empty folder.</summary>
    /// <returns>The name of its file. For a page that the site lacks, that is a new one.</returns>
    public string PullPage(string pageId)
    {
        MergeTransaction.BeginReading(database);
        var reader = new ContentReader(database);
        var site = reader.Outline();
        var page = site.Of(Roles.Pages).FirstOrDefault(row => PageIds.Clean(row["pageId"] ?? "") == pageId);
        reader.Complete(site, page is null ? [] : [page]);

        var own = new SiteContent(
            site.Rows.Where(row => page is not null && row.Page == page.Page && row.Role != Roles.Redirects)
        );
        var files = new Dictionary<string, FolderFile>();
        Write(own, new RowNames(site), files, _ => true);
        folder.SaveBaseline(new Baseline(SiteStamp.Of(database), own) { Notes = FolderState.NotesOf(files) });
        if (page is not null)
        {
            return files[page.Key].Name;
        }

        var lang = site.Of(Roles.Lang)
            .FirstOrDefault(row => PageIds.FirstSegment(pageId).Equals(row.Lang, StringComparison.OrdinalIgnoreCase));
        var head = Yaml.Write(
            new Map
            {
                ["pageId"] = pageId,
                ["lang"] = lang?.Lang ?? settings.DefaultLang,
                ["parent"] = "/",
            }
        );
        var name = new SafeNames([]).ForPage(pageId);
        folder.Write(name, $"---\n{head}{(maps.Has(Roles.Pages, "title") ? "title:\n" : "")}---\n");
        return name;
    }

    /// <summary>Brings the folder's changes into the site.</summary>
    public MergeResult Push()
    {
        if (!Directory.Exists(folder.Root))
        {
            throw new EditingException($"There is no folder or database at {folder.Root}.");
        }

        var merge = new MergeTransaction(database, options, settings.NotFoundInternalId);
        var baseline = folder.LoadBaseline(merge.Stamp);
        var site = merge.Site;
        if (baseline.Site == SiteStamp.None)
        {
            merge.Reader.Complete(site, [.. site.Of(Roles.Structure)]);
        }

        var local = new FolderReader(folder, baseline, maps, settings.DefaultLang).Read(
            site,
            merge.NewMatcher(),
            row => merge.Reader.Complete(site, [row]),
            numbersNewPages: true
        );
        var plan = merge.Plan(baseline.Rows, local.Rows, options.SidesOf(FolderName));
        var stamp = merge.Stamp;
        var result = merge.Commit(plan, after => stamp = after);
        if (!options.DryRun)
        {
            Settle(baseline, local, plan);
            folder.SaveBaseline(new Baseline(stamp, local.Rows) { Notes = FolderState.NotesOf(local.Files) });
        }

        return result;
    }

    // The files of new pages get their internalIds and ranks, and those that name a renamed page get its new id.
    private void Settle(Baseline baseline, FolderState local, MergePlan plan)
    {
        var rows = local.Rows;
        var edited = baseline.Rows.EditsTo(rows).Select(edit => edit.Row.Page).OfType<long>().ToHashSet();
        foreach (
            var node in rows.Of(Roles.Structure)
                .Where(node => node[SiteRow.Rank] is null || node[SiteRow.Position] is not null)
                .ToList()
        )
        {
            rows.Put(node.Without(SiteRow.Position).With(SiteRow.Rank, plan.Result[node.Key]?[SiteRow.Rank]));
        }

        foreach (var added in plan.Edits.Where(edit => edit is { Old: null, New.Role: Roles.Structure }))
        {
            rows.Put(rows[added.Row.Key]?.With(SiteRow.Rank, added.Row[SiteRow.Rank]) ?? added.Row);
        }

        bool IsTouched(long? id) => id is not null && edited.Contains(id.Value);
        bool IsStale(string owner) =>
            rows[owner] is { } row
                ? row.Role == Roles.Pages
                    && (
                        IsTouched(row.Page)
                        || IsTouched(rows.Node(row.Page)?.ParentPage)
                        || local.Files[owner].IsChanged
                    )
                : local.IsRenumbered;

        Write(rows, new RowNames(rows, plan.Result), local.Files, IsStale);
        foreach (var (owner, file) in local.Files.Where(file => file.Value.IsChanged).ToList())
        {
            local.Files[owner] = file with { IsChanged = false };
        }
    }

    private Dictionary<string, FolderFile> WriteAll(SiteContent merged, FolderState local)
    {
        var files = new Dictionary<string, FolderFile>(local.Files);
        var before = LayoutOf(local.Rows, new RowNames(local.Rows, merged));
        var after = LayoutOf(merged, new RowNames(merged));
        var (rowsBefore, rowsAfter) = (before.RowsByOwner(), after.RowsByOwner());
        var names = new SafeNames(files.Values.Select(file => file.Name));
        foreach (var (owner, file) in local.Files)
        {
            if (!rowsAfter.Contains(owner))
            {
                folder.Delete(file.Name);
                files.Remove(owner);
            }
            else if (merged[owner] is { Role: Roles.Pages } page && page["pageId"] != local.Rows[owner]?["pageId"])
            {
                files[owner] = file with { Name = names.ForPage(page["pageId"]!) };
                folder.Move(file.Name, files[owner].Name);
            }
        }

        // A file that the editor is working on stays as it was typed, unless the site has something for it.
        bool IsStale(string owner) =>
            merged[owner] is { Role: Roles.Files }
            || files.GetValueOrDefault(owner) is not { IsChanged: true }
            || local.IsRenumbered
            || before.TextOf(owner, rowsBefore[owner]) != after.TextOf(owner, rowsAfter[owner]);

        Write(merged, new RowNames(merged), files, IsStale);
        return files;
    }

    private void MarkLocalChanges(Dictionary<string, FolderFile> files, SiteContent site, SiteContent merged)
    {
        var (ofSite, ofMerged) = (LayoutOf(site, new RowNames()), LayoutOf(merged, new RowNames()));
        var edits = site.EditsTo(merged);
        var owners = edits
            .SelectMany(edit => new[] { ofSite.OwnerOf(edit.Row), ofMerged.OwnerOf(edit.Row) })
            .ToHashSet();
        var pages = edits
            .Where(edit => edit.Row.Role is Roles.Structure or Roles.Pages)
            .Select(edit => edit.Row.Page)
            .ToHashSet();
        foreach (var (owner, file) in files.ToList())
        {
            files[owner] = file with
            {
                IsChanged = owners.Contains(owner) || (merged[owner]?.Page is { } id && pages.Contains(id)),
            };
        }
    }

    private FolderLayout LayoutOf(SiteContent content, RowNames names) =>
        new(content, maps, settings.DefaultLang, names);

    /// <summary>Writes those of the files of some rows that may be stale and do differ, and notes them.</summary>
    private void Write(
        SiteContent content,
        RowNames names,
        Dictionary<string, FolderFile> files,
        Func<string, bool> isStale
    )
    {
        var layout = LayoutOf(content, names);
        var free = new Lazy<SafeNames>(() => new SafeNames(files.Values.Select(file => file.Name)));
        List<(IGrouping<string, SiteRow> Rows, FolderFile File)> texts = [];
        foreach (
            var rows in layout
                .RowsByOwner()
                .Where(rows => isStale(rows.Key))
                .OrderBy(rows => rows.Key, StringComparer.Ordinal)
        )
        {
            var row = content[rows.Key];
            var file = files.GetValueOrDefault(rows.Key)
                ?? new FolderFile(NameOf(rows.Key, row, free.Value), "", IsChanged: false);
            if (row is not { Role: Roles.Files })
            {
                texts.Add((rows, file));
            }
            else if (file.Digest != row["content"])
            {
                folder.Write(file.Name, [row.Bytes!()]);
                files[rows.Key] = file with { Digest = row["content"]! };
            }
        }

        try
        {
            var written = texts
                .AsParallel()
                .Select(one => (one.Rows.Key, File: Write(one.File, layout.TextOf(one.Rows.Key, one.Rows))));
            written.ToList().ForEach(one => files[one.Key] = one.File);
        }
        catch (AggregateException errors)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    private static string NameOf(string owner, SiteRow? row, SafeNames free) =>
        row?.Role switch
        {
            Roles.Pages => free.ForPage(row["pageId"] ?? ""),
            Roles.Files => free.ForFile(row["path"]!),
            _ => owner,
        };

    private FolderFile Write(FolderFile file, string text)
    {
        var digest = ContentFolder.DigestOf(text);
        if (digest != file.Digest)
        {
            folder.Write(file.Name, text);
        }

        return file with
        {
            Digest = digest,
        };
    }
}
