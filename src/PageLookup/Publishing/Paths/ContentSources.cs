using PageLookup.Pages.Lists;
using PageLookup.Publishing.Files;
using PageLookup.Rendering;

namespace PageLookup.Publishing.Paths;

internal sealed class StaticFileSource(StaticFiles files) : PathSource
{
    public override ValueTask<Decision?> ResolveAsync(AskedPath path)
    {
        // A file that appears here later takes the place of whatever else answers.
        files.Watch(path.Id, path.Request.Dependencies);
        return new(files.Find(path.Id) is null ? null : new Decision.File());
    }

    public override IAsyncEnumerable<KnownPath> ListAsync(Site site) =>
        files.All().Select(file => new KnownPath.File(file)).ToAsyncEnumerable<KnownPath>();
}

internal sealed class PageSource : PathSource
{
    public override async ValueTask<Decision?> ResolveAsync(AskedPath path) =>
        await path.StoredAsync() as Decision.Found;

    public override IAsyncEnumerable<KnownPath> ListAsync(Site site) =>
        site.Snapshot.Walk.LiveAsync().Select(group => new KnownPath.Pages(group.Rows));
}

/// <summary>
/// Templates with no row. They yield to a redirect of exactly their path, as their wildcards match anything.
/// </summary>
internal sealed class FilePageSource(FilePages filePages) : PathSource
{
    public override async ValueTask<Decision?> ResolveAsync(AskedPath path)
    {
        var id = path.Id;
        if (await path.StoredAsync() is not (Decision.Missing or Decision.Root or Decision.Home))
        {
            return null;
        }

        if (filePages.Match(id) is not null)
        {
            return new Decision.FilePage(id);
        }

        path.Request.Dependencies.HoldWhile(() => filePages.Match(id) is null);
        return null;
    }

    public override IAsyncEnumerable<KnownPath> ListAsync(Site site) =>
        filePages.Paths().Select(id => new KnownPath.FilePage(id)).ToAsyncEnumerable<KnownPath>();
}

/// <summary>The later pages and the tags of a page's list, such as <c>news/page/2</c>.</summary>
internal sealed class ListingSource : PathSource
{
    public override async ValueTask<Decision?> ResolveAsync(AskedPath path)
    {
        if (
            await path.StoredAsync() is not Decision.Missing
            || path.Id.Length > PageIds.MaxLength
            || Listing.Parse(path.Id) is not var (id, listing)
        )
        {
            return null;
        }

        if (listing.Tag is { } tag && !await path.Site.Snapshot.Tags.IsUsedMoreThanAsync(tag, 0))
        {
            return null;
        }

        // The page may have been renamed, or its id may end in a slash.
        var owner = await path.Resolver.PageAtAsync(id, step => step is Decision.Moved { IsPermanent: true });
        return owner is null ? null : new Decision.Listed(owner, listing, path.Id);
    }
}

/// <summary>The pages as Markdown, such as <c>en/about.md</c>.</summary>
internal sealed class MarkdownSource(TemplateStore templates) : PathSource
{
    public override async ValueTask<Decision?> ResolveAsync(AskedPath path)
    {
        if (MarkdownIds.OwnersOf(path.Id) is not [_, ..] owners || await path.StoredAsync() is not Decision.Missing)
        {
            return null;
        }

        foreach (var id in owners)
        {
            // The page may have been renamed, or translated since it was a fallback.
            var page = await path.Resolver.PageAtAsync(id, step => step is Decision.Moved { IsPermanent: true });
            if (page is not null && templates.TwinOf(page, path.Request.Dependencies) is not null)
            {
                var own = MarkdownIds.Of(page.PageId, path.Request.Urls);
                var isOwn = path.Request.Urls.Path(own, page.Lang) == path.Request.Urls.Path(path.Id, page.Lang);
                return isOwn ? new Decision.Markdown(page) : new Decision.Moved(own) { Lang = page.Lang };
            }
        }

        return null;
    }
}

/// <summary>The rows of the files table.</summary>
internal sealed class StoredFileSource(StoredFiles files) : PathSource
{
    public override async ValueTask<Decision?> ResolveAsync(AskedPath path) =>
        await files.FindAsync(path.Site.Snapshot, path.Id) is null ? null : new Decision.StoredFile(path.Id);

    // On a language's own origin, its file comes before a shared one, whose path is shorter.
    public override async IAsyncEnumerable<KnownPath> ListAsync(Site site)
    {
        foreach (var row in (await site.Snapshot.Files.AllAsync()).OrderByDescending(row => row.Path.Length))
        {
            yield return new KnownPath.StoredFile(row.Path, files.Refusal(PageIds.Clean(row.Path)));
        }
    }
}
