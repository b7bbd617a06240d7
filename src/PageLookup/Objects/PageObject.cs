using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Html;
using PageLookup.Pages.Lists;

namespace PageLookup.Objects;

/// <summary><c>page</c>: every column of the joined row, and what follows from the page's id and language.</summary>
internal sealed class PageObject(ObjectScope scope) : TemplateObject
{
    private EntryObject? entry;
    private string? home;

    private bool IsListing => scope.Paging.Listing != Listing.First;

    public override ValueTask<object?> GetAsync(Member member)
    {
        var page = scope.Page;
        return member switch
        {
            _ when member.Is("dir") => new(scope.Language.Direction),
            _ when member.Is("lang") => new(scope.Language.Tag),
            _ when member.Is("home") => home is null ? HomeAsync() : new(home),
            _ when member.Is("languages") => LanguagesAsync(),
            _ when page is null => default,
            _ when member.Is("url") => new(scope.PathOf(page.PageId)),
            _ when member.Is("canonical") => new(Canonical(page)),
            _ when member.Is("alternates") => AlternatesAsync(),
            _ when member.Is("head") => HeadAsync(page),
            _ when member.Is("isFallback") => new(page.IsFallback),
            _ when member.Is("contentLang") => new(page.ContentLang),
            _ when member.Is("contentDir") => new(scope.Site.Languages[page.ContentLang].Direction),
            _ when member.Is("tag") && !page.HasColumn("tag") => new(ReadTag()),
            _ when member.Is("isPreview") && !page.HasColumn(member.Name) => new(page.IsPreview),
            _ when member.Is("markdownUrl") && !page.HasColumn(member.Name) && (IsListing || page.IsPreview) => default,
            _ => AsEntry(page).GetAsync(member),
        };
    }

    private EntryObject AsEntry(Page page) =>
        entry ??= new EntryObject(scope, new PageSet(scope.Site, [page], scope.Facts), page);

    private async ValueTask<object?> HomeAsync() =>
        home = scope.PathOf(await scope.Site.Menus.HomeAsync(scope.Language) ?? "");

    private string? ReadTag()
    {
        scope.Paging.WasTagRead = true;
        return scope.Paging.Listing.Tag;
    }

    // A listing's entries differ between languages, so even that of a fallback page stands for itself.
    private string Canonical(Page page) =>
        IsListing
            ? scope.Urls.Absolute(scope.Paging.Listing.PathUnder(page.PageId), page.Lang)
            : scope.Urls.Absolute(page.SourceId, page.ContentLang);

    private Dictionary<string, object?> Link(Language language, string pageId) =>
        new()
        {
            ["lang"] = language.Tag,
            ["pageId"] = pageId,
            ["url"] = scope.Urls.Path(pageId, language.Tag),
            ["name"] = language.Name,
            ["dir"] = language.Direction,
            ["current"] = language.Tag == scope.Language.Tag,
        };

    private async ValueTask<object?> AlternatesAsync() =>
        (await scope.TranslationsAsync())
            .OrderBy(key => key.Lang, StringComparer.Ordinal)
            .Select(object? (key) => Link(scope.Site.Languages[key.Lang], PageIds.Clean(key.StoredId)))
            .ToList();

    // For a switcher that always offers every language: the translation, else the fallback page, else the home.
    private async ValueTask<object?> LanguagesAsync()
    {
        var translations =
            scope.Page?.InternalId == scope.Site.Settings.NotFoundInternalId ? [] : await scope.TranslationsAsync();
        var site = scope.Site;
        var chosen = site
            .Languages.All.Select(reader => (Key: Site.Choose(translations, reader)!, Reader: reader))
            .Where(one => one.Key is not null)
            .ToList();
        var ids = chosen.Zip(await site.LinksAsync(chosen)).ToDictionary(one => one.First.Reader, one => one.Second);
        List<object?> links = [];
        foreach (var language in site.Languages.All)
        {
            var own = ids.GetValueOrDefault(language);
            if (own is not null && await scope.Paging.ExistsInAsync(language))
            {
                links.Add(Link(language, scope.Paging.Listing.PathUnder(own)));
            }
            else if ((own ?? await scope.Site.Menus.HomeAsync(language)) is { } pageId)
            {
                links.Add(Link(language, pageId));
            }
        }

        return links;
    }

    private async ValueTask<object?> HeadAsync(Page page)
    {
        if (page.InternalId == scope.Site.Settings.NotFoundInternalId)
        {
            return new HtmlString("<meta name=\"robots\" content=\"noindex\">");
        }

        var head = new StringBuilder($"<link rel=\"canonical\" href=\"{Html.Escape(Canonical(page))}\">");
        foreach (var (code, pageId, lang) in await AlternatesAsync(page))
        {
            var url = Html.Escape(scope.Urls.Absolute(pageId, lang));
            head.Append(CultureInfo.InvariantCulture, $"\n<link rel=\"alternate\" hreflang=\"{code}\" href=\"{url}\">");
        }

        return new HtmlString(head.ToString());
    }

    private async Task<List<HreflangLink>> AlternatesAsync(Page page)
    {
        if (page.IsFallback || IsListing)
        {
            return [];
        }

        var links = Hreflang.Of(await scope.TranslationsAsync(), scope.Site);
        return links.Exists(link => link.PageId == page.PageId) ? links : [];
    }
}
