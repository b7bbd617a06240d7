using PageLookup.Editing.Offline;
using PageLookup.Rendering;

namespace PageLookup.Editing.Checking;

/// <summary>Renders one page with its listings, and follows their links.</summary>
/// <param name="site">The site.</param>
/// <param name="reported">
/// What has been said already, so that a fault in a layout is not reported for every page.
/// </param>
internal sealed class PageChecks(OfflineSite site, ReportedFaults reported)
{
    private const string LinkRepair = "Correct the link, or add a redirect from that id.";

    private readonly LinkTargets targets = new(site);
    private readonly SourcePolicy policy = new(site.Options.ContentSecurityPolicy);

    /// <summary>Notes a live page, so that the links to it need no query.</summary>
    public void NoteLive(Page page)
    {
        targets.Remember(page.PageId, exists: true);
        if (site.Templates.TwinOf(page, new Dependencies()) is not null)
        {
            targets.Remember(MarkdownIds.Of(page.PageId, site.Urls), exists: true);
        }
    }

    /// <param name="row">What findings call the page.</param>
    /// <param name="path">Its path.</param>
    /// <param name="page">Its row, unless it is a file page.</param>
    /// <param name="isLive">Whether visitors see it. A draft may well link to other drafts.</param>
    public async Task<List<Finding>> RunAsync(string row, string path, Page? page, bool isLive)
    {
        List<Finding> findings = [];
        try
        {
            HashSet<(TextProblem Kind, string Name)> problems = [];
            List<GeneratedFile> pictures = [];
            var watched = site.With(site.Urls, pictures.Add);
            var rendered = await watched.AnswerAsync(path, page, (kind, name) => problems.Add((kind, name)));
            if (
                problems.Where(one => one.Kind == TextProblem.Removed).Select(one => one.Name).ToList()
                is [_, ..] removed
            )
            {
                findings.Add(Describe(row, TextProblem.Removed, Wording.Shorten(string.Join(", ", removed), 200)));
            }

            findings.AddRange(
                problems
                    .Where(one => one.Kind != TextProblem.Removed)
                    .Where(one => isLive || one.Kind != TextProblem.DeadPageLink)
                    .Where(one => one.Kind != TextProblem.BadPicture || reported.IsNew(one.Name))
                    .Select(one => Describe(row, one.Kind, one.Name))
            );
            if (LeftoverTags.FirstIn(page?.Column("body") as string) is { } tag)
            {
                var message = $"The text has {tag}, which shows as it is typed.";
                findings.Add(
                    new Finding("markup-left", row, message, "Replace it, or mark it as code.", Severity.Warning)
                );
            }

            if (isLive)
            {
                await FollowLinksAsync(row, page, rendered, findings);
            }

            if (isLive && page is not null)
            {
                await foreach (var listing in new Listings(watched).OfAsync(page, rendered.Paging))
                {
                    await FollowLinksAsync(row, page, listing, findings);
                }
            }

            findings.AddRange(
                pictures
                    .Where(picture => reported.IsNew("decoding " + picture.Source))
                    .Select(FaultOf)
                    .OfType<string>()
                    .Select(fault => Describe(row, TextProblem.BadPicture, fault))
            );
        }
        catch (TemplateException error)
        {
            if (!reported.Has(error.Message))
            {
                var id = error.GetBaseException() is MessageException ? "message-broken" : "page-fails";
                findings.Add(new Finding(id, row, error.Message, $"Edit {error.File}, or the page's row."));
            }
        }

        return findings;
    }

    private static string? FaultOf(GeneratedFile picture)
    {
        try
        {
            picture.Try();
            return null;
        }
        catch (InvalidDataException error)
        {
            return error.Message;
        }
    }

    private static Finding Describe(string row, TextProblem problem, string name) =>
        problem switch
        {
            TextProblem.DeadPageLink => new Finding(
                "page-link-dead",
                row,
                $"The link page:{name} leads to no live page, so it shows as text.",
                "Correct the link, or publish that page."
            ),
            TextProblem.Removed => new Finding(
                "html-removed",
                row,
                $"The sanitiser takes this out of the text: {name}.",
                "Remove it, or put it in a shortcode. A frame is kept if its origin is in Frames.",
                Severity.Warning
            ),
            TextProblem.UnknownForm => new Finding(
                "form-missing",
                row,
                $"The form '{name}' has no table that can be reached, so it does not show.",
                $"Create the table form_{name} in Forms:Database, or correct the name."
            ),
            TextProblem.BadPicture => new Finding("image-unreadable", row, name, "Replace the file."),
            _ => new Finding(
                "shortcode-unknown",
                row,
                $"The shortcode '{name}' has no template, so it shows as text.",
                $"Add shortcodes/{name}.sbnhtml to the template folder, or correct the name.",
                Severity.Warning
            ),
        };

    private static Finding Broken(string row, Link link) =>
        link.IsImage
            ? new Finding(
                "image-broken",
                row,
                $"The page shows /{link.Path}, which is a 404. Other pages may too.",
                "Add the file, or correct the page."
            )
            : new Finding(
                "link-broken",
                row,
                $"The page links to /{link.Path}, which is a 404. Other pages may too.",
                LinkRepair
            );

    private async Task FollowLinksAsync(string row, Page? source, Rendered page, List<Finding> findings)
    {
        if (targets.ContentsOf(page) is not { } contents)
        {
            return;
        }

        foreach (var picture in contents.ForeignImages.Where(picture => !policy.Allows(picture, "img-src")))
        {
            var origin = picture.Host.Length > 0 ? picture.GetLeftPart(UriPartial.Authority) : picture.Scheme + ":";
            if (reported.IsNew("blocked " + origin))
            {
                var message =
                    $"The page shows a picture from {origin}, which browsers will block. Other pages may too.";
                var repair = $"Add {origin} to img-src in ContentSecurityPolicy, or copy the picture into the site.";
                findings.Add(new Finding("image-blocked", row, message, repair, Severity.Warning));
            }
        }

        foreach (var frame in contents.ForeignFrames.Where(frame => !policy.Allows(frame, "frame-src", "child-src")))
        {
            var origin = frame.GetLeftPart(UriPartial.Authority);
            var message = $"The page has a frame from {origin}, which browsers will block.";
            var repair = $"Add {origin} to frame-src in ContentSecurityPolicy.";
            findings.Add(new Finding("frame-blocked", row, message, repair, Severity.Warning));
        }

        foreach (var link in contents.Links)
        {
            if (await targets.FindAsync(link.Path, source) is not { } path)
            {
                if (reported.IsNew("/" + link.Path))
                {
                    findings.Add(Broken(row, link));
                }
            }
            else if (link.Fragment is not ("" or "top"))
            {
                var places = path == page.Path ? contents.Fragments : await targets.FragmentsAsync(path);
                var target = $"/{link.Path}#{link.Fragment}";
                if (places?.Contains(link.Fragment) == false && reported.IsNew(target))
                {
                    var message = $"The page links to {target}, and nothing there has that id. Other pages may too.";
                    var repair = $"Correct the link, or put {{#{link.Fragment}}} after a heading there.";
                    findings.Add(new Finding("fragment-dead", row, message, repair, Severity.Warning));
                }
            }
        }
    }
}
