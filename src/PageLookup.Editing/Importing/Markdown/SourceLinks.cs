namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Finds the URL that a page means by the name of a file.</summary>
internal sealed class SourceLinks(Source source, Func<SourcePage, string> contentPathOf)
{
    private readonly ILookup<string, SourcePage> byOrigin = source.Pages.ToLookup(page => page.Origin);
    private readonly ILookup<string, SourcePage> byPath = source.Pages.ToLookup(
        page => Bare(contentPathOf(page)),
        StringComparer.OrdinalIgnoreCase
    );
    private readonly ILookup<string, string> files = source.Files.ToLookup(file => file.Origin, file => file.To);

    private ILookup<string, SourcePage> ByName =>
        field ??= source.Pages.ToLookup(
            page => Path.GetFileName(Bare(contentPathOf(page))),
            StringComparer.OrdinalIgnoreCase
        );

    /// <summary>Where a reference leads. One that names nothing is reported, and becomes a path.</summary>
    public string Referred(SourcePage from, string reference, string? lang = null)
    {
        var url = Reference(from, reference, lang);
        if (url is null)
        {
            source.Report.Note($"{from.Origin} refers to {reference}, which is no page.");
        }

        return url ?? "/" + reference.TrimStart('/');
    }

    /// <summary>Where <c>ref</c>, <c>link</c> or <c>post_url</c> leads, or null if it names nothing.</summary>
    public string? Reference(SourcePage from, string reference, string? lang = null)
    {
        var (path, rest) = Split(reference);
        if (path.Length == 0)
        {
            return PageIds.UrlOf(from.PageId) + rest;
        }

        var own = contentPathOf(from);
        string[] starts = [SourceFolder.FolderOf(own), own + "/", ""];
        var named = starts
            .SelectMany(start => byPath[Bare(SourceFolder.Resolve(start, path))])
            .Concat(ByName[Path.GetFileName(Bare(path))])
            .ToList();
        var page = named.Find(one => one.Lang.Equals(lang ?? from.Lang, StringComparison.OrdinalIgnoreCase))
            ?? named.FirstOrDefault();
        return (files[path.TrimStart('/')].FirstOrDefault() ?? page?.PageId) is { } found
            ? PageIds.UrlOf(found) + rest
            : null;
    }

    /// <summary>
    /// A link as it works from anywhere. One that names a file of the source leads to what became of that.
    /// </summary>
    public string Link(SourcePage from, string link)
    {
        var (path, rest) = Split(link);
        if (
            path.Length == 0
            || path.Contains(':')
            || path.Contains('{')
            || path.StartsWith("//", StringComparison.Ordinal)
        )
        {
            return link;
        }

        var name = SourceFolder.Resolve(SourceFolder.FolderOf(from.Origin), Uri.UnescapeDataString(path));
        var copies = files[name];
        var found = byOrigin[name].FirstOrDefault()?.PageId
            ?? copies.FirstOrDefault(copy => copy.StartsWith(from.PageId, StringComparison.Ordinal))
            ?? copies.FirstOrDefault();
        if (found is not null)
        {
            return PageIds.UrlOf(found) + rest;
        }

        var isMarkdown = SourceFolder.IsContent(path) && !SourceFolder.IsHtml(path);
        return (isMarkdown ? Reference(from, link) : null)
            ?? (
                path.StartsWith('/')
                    ? link
                    : "/" + SourceFolder.Resolve(PageIds.Encode(SourceFolder.FolderOf(from.PageId)), path) + rest
            );
    }

    private static (string Path, string Ending) Split(string link) =>
        link.AsSpan().IndexOfAny('#', '?') is >= 0 and var end ? (link[..end], link[end..]) : (link, "");

    // A page is named with or without its extension, and an index by its folder.
    private static string Bare(string path)
    {
        var bare = (SourceFolder.IsContent(path) ? Path.ChangeExtension(path, null) : path).Trim('/');
        return Path.GetFileName(bare) is "index" or "_index" ? SourceFolder.FolderOf(bare).TrimEnd('/') : bare;
    }
}
