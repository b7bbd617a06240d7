using PageLookup.Editing.Content;

namespace PageLookup.Editing.Importing;

/// <summary>Merges into the site what has changed, moved or gone in an old site since it was imported.</summary>
internal sealed class ImportUpdate(
    EditingConnection database,
    Source source,
    PageSettings settings,
    ImportTemplates templates
)
{
    private const string SourceName = "the old site";

    private readonly ImportBaseline baseline = new(database, source);

    /// <summary>How many pages the old site has changed. It writes nothing.</summary>
    public int CountDifferences()
    {
        var merge = new MergeTransaction(database, new MergeOptions { DryRun = true }, settings.NotFoundInternalId);
        var (origin, rows) = Compare(merge, null);
        var edits = origin.EditsTo(rows).Where(edit => edit.Row.Role is Roles.Pages or Roles.Values or Roles.Tags);
        var pages = edits.Select(edit => origin.Page(edit.Row.Page, edit.Row.Lang)).OfType<SiteRow>();
        return pages.Distinct().Count();
    }

    public MergeResult Run(string? staticFolder, MergeOptions options, IProgress<int>? progress)
    {
        if (!options.DryRun)
        {
            new BaselineStore(database).Prepare();
        }

        var merge = new MergeTransaction(database, options, settings.NotFoundInternalId);
        var (origin, rows) = Compare(merge, progress);
        RefuseBrokenFiles(origin);
        var folder = staticFolder is null ? null : new Folder(staticFolder);
        if (folder is not null)
        {
            CompareFiles(folder, origin, rows, merge.Site);
        }

        var plan = merge.Plan(origin, rows, options.SidesOf(SourceName));

        // The files are there before any page that shows them, and a run that is cut short finds them done.
        return merge.Commit(plan, stamp =>
        {
            WriteFiles(folder, plan);
            rows.RemoveAll(row => row.Role == Roles.Lang);
            baseline.Save(stamp, rows);
        });
    }

    private (SiteContent Origin, SiteContent Rows) Compare(MergeTransaction merge, IProgress<int>? progress)
    {
        var site = merge.Site;
        var origin = baseline.Load(site);
        var ownMarks = source.Pages.Select(source.MarkOf).ToHashSet();
        var marks = origin
            .Rows.Where(ImportBaseline.IsMark)
            .Concat(merge.Reader.Marks().Where(mark => ownMarks.Contains(mark["value"] ?? "")))
            .ToList();

        // The baseline of a plain import has some marks only to say whose it is.
        origin.RemoveAll(row => ImportBaseline.IsMark(row) && origin.Page(row.Page, row.Lang) is null);
        var imported = marks.Select(mark => (mark.Page, mark.Lang)).ToHashSet();
        var others = site.Of(Roles.Pages).Where(page => !imported.Contains((page.Page, page.Lang)));
        var languages = site.Of(Roles.Lang).Select(row => row.Lang!);
        var takenIds = others.Select(page => PageIds.Clean(page["pageId"] ?? ""));
        var target = new ImportTarget(database.Schema, [.. languages], [.. takenIds])
        {
            HasNotFound = others.Any(page => page.Page == settings.NotFoundInternalId),
            Menus =
            [
                .. site.Of(Roles.Menus)
                    .Select(row => row["menu"]!)
                    .Except(origin.Of(Roles.Menus).Select(row => row["menu"]!)),
            ],
        };
        var rows = RowsOfSource(target, progress);

        var matcher = merge.NewMatcher();
        Match(matcher, rows, origin, marks);
        rows = rows.Renumbered(matcher.Ids);
        KeepRanks(rows, origin, site);

        // As in a first import, the site's own values and redirects stay as they are.
        rows.RemoveAll(row =>
            (row.Page is null || row.Role == Roles.Redirects) && origin[row.Key] is null && site[row.Key] is not null
        );
        return (origin, rows);
    }

    // A page whose file cannot be read just now has not gone.
    private void RefuseBrokenFiles(SiteContent origin)
    {
        var known = origin.Rows.Where(ImportBaseline.IsMark).Select(mark => mark["value"]).ToHashSet();
        var broken = source
            .Report.Broken.Where(file => known.Contains(source.MarkOf(file.Name)))
            .Order()
            .Take(20)
            .ToList();
        if (broken.Count > 0)
        {
            var lines = broken.Select(file => Wording.OneLine($"{file.Name}: {file.Reason}"));
            throw new EditingException(
                string.Join('\n', lines.Append("Nothing was changed. Correct those files first."))
            );
        }
    }

    private static void Match(PageMatcher matcher, SiteContent rows, SiteContent origin, List<SiteRow> marks)
    {
        void PairBy(IEnumerable<SiteRow> own, IEnumerable<SiteRow> earlier, string column)
        {
            var known = earlier.ToLookup(row => (row.Lang, row[column]), row => row.Page!.Value);
            foreach (var row in own.Where(row => row[column] is { Length: > 0 }))
            {
                if (known[(row.Lang, row[column])].Distinct().ToList() is [var only])
                {
                    matcher.Pair(row.Page!.Value, only);
                }
            }
        }

        PairBy(rows.Rows.Where(ImportBaseline.IsMark), marks.DistinctBy(mark => mark["value"]), "value");

        // A file that has moved is known by its URL, by an alias for its old one, or by its text.
        var matched = matcher.Ids.Values.ToHashSet();
        var earlier = origin.Of(Roles.Pages).Where(page => !matched.Contains(page.Page!.Value)).ToList();
        PairBy(
            rows.Of(Roles.Pages).Concat(rows.Of(Roles.Redirects).Where(row => row.Page is not null)),
            earlier,
            "pageId"
        );
        PairBy(rows.Of(Roles.Pages), earlier, "body");
        PairBy(rows.Of(Roles.Pages), earlier, "title");
        matcher.AddNew(rows.Of(Roles.Structure).Select(node => node.Page!.Value));
    }

    // A new page would otherwise change the rank of each one after it.
    private static void KeepRanks(SiteContent rows, SiteContent origin, SiteContent site)
    {
        foreach (var level in rows.Of(Roles.Structure).GroupBy(node => node[SiteRow.Parent]).ToList())
        {
            var nodes = level.OrderBy(node => Cell.Integer(node[SiteRow.Rank])).ToList();
            var known = nodes.ConvertAll(node =>
                (origin[node.Key] ?? site[node.Key]) is { } old && old[SiteRow.Parent] == level.Key
                    ? Cell.Integer(old[SiteRow.Rank])
                    : null
            );
            foreach (var (node, rank) in nodes.Zip(Placement.Align(known)))
            {
                rows.Put(node.With(SiteRow.Rank, Cell.Text(rank)));
            }
        }
    }

    /// <summary>The rows that importing the old site would add to a site that has only its own pages.</summary>
    private SiteContent RowsOfSource(ImportTarget target, IProgress<int>? progress)
    {
        List<SiteRow> rows = [];
        void Note(Table table, (string Column, object? Value)[] given)
        {
            // The table's own default is no cell of the source's.
            var cells = given.Where(cell => table.Has(cell.Column) && cell is not ("template", null));
            rows.Add(
                new SiteRow(
                    table.Role,
                    [
                        .. cells.Select(cell =>
                            (cell.Column, CellTexts.Of(CellTexts.KindOf(table, table.Find(cell.Column)!), cell.Value))
                        ),
                    ]
                )
            );
        }

        var writer = new PageWriter(database, isDryRun: true) { NoteRow = Note };
        var placer = new PagePlacer(database, writer, settings.NotFoundInternalId, isAlone: true);

        new SiteImport(source, target, writer, placer, templates, progress).Run(settings.DefaultLang);
        var nodes = ContentReader.WithParents(rows.FindAll(row => row.Role == Roles.Structure), []);
        return new SiteContent(nodes.Concat(rows.Where(row => row.Role != Roles.Structure)));
    }

    private void CompareFiles(Folder folder, SiteContent origin, SiteContent rows, SiteContent site)
    {
        foreach (
            var (_, from, to) in source
                .Files.DistinctBy(file => file.To)
                .Where(file => FileCopies.PathIn(folder, file.To) is not null)
        )
        {
            rows.Put(ImportBaseline.FileRow(to, from));
        }

        var importedAt = origin.Of(Roles.Disk).Any() ? null : baseline.ImportedAt();
        foreach (
            var name in origin
                .Of(Roles.Disk)
                .Concat(rows.Of(Roles.Disk))
                .Select(row => row["path"]!)
                .Distinct()
                .ToList()
        )
        {
            if (FileCopies.PathIn(folder, name) is not { } path || !File.Exists(path))
            {
                continue;
            }

            var present = ImportBaseline.FileRow(name, path);
            site.Put(present);

            // Earlier releases noted no files. One that is no newer than their import is still as they copied it.
            if (File.GetLastWriteTimeUtc(path) <= importedAt?.AddMinutes(1) && origin[present.Key] is null)
            {
                origin.Put(present);
            }
        }
    }

    private void WriteFiles(Folder? folder, MergePlan plan)
    {
        var sources = source.Files.DistinctBy(file => file.To).ToDictionary(file => file.To, file => file.From);
        foreach (var edit in plan.Edits.Where(edit => edit.Row.Role == Roles.Disk && folder is not null))
        {
            var name = edit.Row["path"]!;
            if (edit.New is null)
            {
                File.Delete(FileCopies.PathIn(folder!, name)!);
            }
            else
            {
                FileCopies.CopyWhole(sources[name], FileCopies.PathIn(folder!, name)!);
            }
        }
    }
}
