using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>
/// Merges between a site and a copy of it. The copy keeps the baseline, whose notes say which of the site's pages it
/// has under another internalId.
/// </summary>
internal sealed class StagingSync(EditingConnection site, EditingConnection copy, MergeOptions options, long notFoundId)
{
    private const string CopyName = "the copy";

    private readonly BaselineStore store = new(copy);

    /// <summary>Whether one database was copied from another.</summary>
    public static bool IsCopyOf(EditingConnection copy, EditingConnection site) =>
        new BaselineStore(copy).Load(BaselineStore.OfCopy).Site.LeadsTo(SiteStamp.Of(site));

    /// <summary>Brings the copy's changes into the site.</summary>
    public MergeResult Push()
    {
        // The copy's lock keeps its baseline and its rows together, and shows before any change that it can be written.
        if (options.DryRun)
        {
            MergeTransaction.BeginReading(copy);
        }
        else
        {
            store.Prepare();
            copy.BeginAlone();
        }

        var own = new SiteContent(new ContentReader(copy).All());
        var merge = new MergeTransaction(site, options, notFoundId);
        var baseline = Load(merge.Stamp);
        var matcher = merge.NewMatcher();
        var inCopy = CopyIds(baseline).Where(pair => own.Node(pair.Value) is not null);
        Match(matcher, own, inCopy.Select(pair => (pair.Value, pair.Key)));

        var source = own.Renumbered(matcher.Ids);
        var stamp = merge.Stamp;
        var result = merge.Commit(merge.Plan(baseline.Rows, source, options.SidesOf(CopyName)), after => stamp = after);
        if (!options.DryRun)
        {
            Save(stamp, source, matcher.Ids.Select(pair => (pair.Value, pair.Key)));
            copy.Commit();
        }

        return result;
    }

    /// <summary>Brings the site's changes into the copy.</summary>
    /// <param name="sides">The site as the source, and the copy as the target.</param>
    public MergeResult Pull(Sides sides)
    {
        if (!options.DryRun)
        {
            store.Prepare();
        }

        MergeTransaction.BeginReading(site);
        var stamp = SiteStamp.Of(site);
        var theirs = new SiteContent(new ContentReader(site).All());
        var merge = new MergeTransaction(copy, options, notFoundId);
        var baseline = Load(stamp);
        var matcher = merge.NewMatcher();
        Match(matcher, theirs, CopyIds(baseline).Select(pair => (pair.Key, pair.Value)));

        var plan = merge.Plan(baseline.Rows.Renumbered(matcher.Ids), theirs.Renumbered(matcher.Ids), sides);
        return merge.Commit(plan, _ => Save(stamp, theirs, matcher.Ids.Select(pair => (pair.Key, pair.Value))));
    }

    private static void Match(PageMatcher matcher, SiteContent source, IEnumerable<(long Source, long Target)> known)
    {
        foreach (var (own, other) in known)
        {
            matcher.Pair(own, other);
        }

        matcher.PairByUrl(source.Of(Roles.Pages));
        matcher.AddNew(source.Of(Roles.Structure).Select(node => node.Page!.Value));
    }

    /// <summary>The copy's internalId for each of the site's in the baseline.</summary>
    private static Dictionary<long, long> CopyIds(Baseline baseline) =>
        baseline
            .Rows.Of(Roles.Structure)
            .ToDictionary(
                node => node.Page!.Value,
                node => Cell.Integer(baseline.Notes.GetValueOrDefault(node[SiteRow.Id]!)) ?? node.Page!.Value
            );

    private Baseline Load(SiteStamp now) =>
        store.Load(BaselineStore.OfCopy) is var baseline && baseline.Site.LeadsTo(now) ? baseline : Baseline.Empty;

    private void Save(SiteStamp stamp, SiteContent rows, IEnumerable<(long Site, long Copy)> ids)
    {
        var notes = ids.Where(pair => pair.Site != pair.Copy)
            .ToDictionary(pair => Cell.Text(pair.Site), pair => Cell.Text(pair.Copy));
        store.Save(BaselineStore.OfCopy, new Baseline(stamp, rows) { Notes = notes }.Pack());
    }
}
