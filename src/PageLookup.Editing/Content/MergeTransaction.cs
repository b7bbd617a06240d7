using PageLookup.Editing.History;

namespace PageLookup.Editing.Content;

/// <summary>
/// One merge into a database. Unless it is a dry run, other editors wait from its first read to its commit.
/// </summary>
internal sealed class MergeTransaction
{
    private readonly EditingConnection database;
    private readonly MergeOptions options;
    private readonly long notFoundId;

    public MergeTransaction(EditingConnection database, MergeOptions options, long notFoundId)
    {
        this.database = database;
        this.options = options;
        this.notFoundId = notFoundId;
        if (options.DryRun)
        {
            BeginReading(database);
        }
        else
        {
            RequireFormat(database);
            database.BeginAlone();
        }

        Stamp = SiteStamp.Of(database);
        Reader = new ContentReader(database);
        Site = Reader.Outline();
    }

    /// <summary>The site before the merge.</summary>
    public SiteStamp Stamp { get; }

    public ContentReader Reader { get; }

    /// <summary>Its outline, and after <see cref="Plan"/> also the pages that the source has changed.</summary>
    public SiteContent Site { get; }

    /// <summary>Lets all further queries see one state of a site that is only read.</summary>
    public static void BeginReading(EditingConnection database)
    {
        RequireFormat(database);
        database.Execute(database.Locks.BeginSnapshot);
    }

    public PageMatcher NewMatcher() => new(Site, Reader.RecordedIds, notFoundId);

    /// <exception cref="EditingException">There are conflicts, or the result would be no whole site.</exception>
    public MergePlan Plan(SiteContent origin, SiteContent source, Sides sides)
    {
        Reader.Complete(Site, origin.EditsTo(source).ConvertAll(edit => edit.Row));
        var plan = new Merge(origin, source, Site, sides).Run();
        Placement.Run(plan);
        RefuseFaults(plan);
        options.RefuseLosingMostPages(plan, origin);
        new ContentWriter(database, plan).Verify();
        return plan;
    }

    /// <summary>Writes a plan and commits, unless this is a dry run.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="finish">Does what must be in the same transaction. It is told how far the site has come.</param>
    public MergeResult Commit(MergePlan plan, Action<SiteStamp>? finish = null)
    {
        if (options.DryRun)
        {
            return new MergeResult(plan);
        }

        new ContentWriter(database, plan).Run();
        var first = database.Number($"SELECT min(id) FROM {database.Schema.History} WHERE id > {Stamp.Latest}");
        var last = new HistoryStore(database).LatestId;
        finish?.Invoke(Stamp with { Latest = last });
        database.Commit();
        return new MergeResult(plan) { Edits = first is null ? null : (first.Value, last) };
    }

    private static void RequireFormat(EditingConnection database)
    {
        var structure = database.Schema.Structure;
        if (database.Format is null or < 2 || !structure.Has("lineage") || !structure.Has("rank"))
        {
            throw new EditingException(
                "This needs the tables of `pagelookup init`, with the columns lineage and rank."
            );
        }
    }

    // Each side is whole by itself, and the two together may not be.
    private static void RefuseFaults(MergePlan plan)
    {
        var pages = plan.Result.Of(Roles.Pages).ToList();
        var byId = pages.ToLookup(page => page["pageId"]);
        var lostLanguages = plan
            .Edits.Where(edit => edit is { Old.Role: Roles.Lang, New: null })
            .Select(edit => edit.Row.Lang)
            .ToHashSet();
        var written = plan.Edits.Select(edit => edit.New).OfType<SiteRow>();

        string? FaultOf(SiteRow row) =>
            row.Role switch
            {
                Roles.Pages when byId[row["pageId"]].Count() > 1 => "has the id of another page",
                Roles.Pages when plan.Result[SiteRow.KeyOf(Roles.Lang, row.Lang)] is null =>
                    $"is in the language {row.Lang}, which the site would not have",
                Roles.Structure when row.ParentPage is { } id && plan.Result.Node(id) is null =>
                    "is below a page that is gone",
                _ => null,
            };

        var suspects = written.Union(pages.Where(page => lostLanguages.Contains(page.Lang)));
        var faults = suspects
            .Where(row => FaultOf(row) is not null)
            .Take(20)
            .Select(row => Wording.OneLine($"{plan.Names.Of(row)} {FaultOf(row)}."))
            .ToList();
        if (faults.Count > 0)
        {
            throw new EditingException(
                string.Join('\n', faults.Append("Nothing was changed. Correct that on either side."))
            );
        }
    }
}
