using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Html;
using PageLookup.Pages.Lists;

namespace PageLookup.Objects;

/// <summary><c>page</c>: every column of the joined row, and what follows from the page's id and language.</summary>
internal sealed class PageObject(ObjectScope scope) : TemplateObject
{
    private EntryObject? entry;

    private bool IsListing => scope.Paging.Listing != Listing.First;

    public override async ValueTask<object?> GetAsync(Member member)
    {
        var page = scope.Page;
        return member switch
        {
            _ when member.Is("dir") => scope.Language.Direction,
            _ when member.Is("lang") => scope.Language.Tag,
            _ when member.Is("home") => scope.PathOf(await scope.Site.Menus.HomeAsync(scope.Language) ?? ""),
            _ when member.Is("languages") => await LanguagesAsync(),
            _ when page is null => null,
            _ when member.Is("url") => scope.PathOf(page.PageId),
            _ when member.Is("canonical") => Canonical(page),
            _ when member.Is("alternates") => await AlternatesAsync(),
            _ when member.Is("head") => await HeadAsync(page),
            _ when member.Is("isFallback") => page.IsFallback,
            _ when member.Is("contentLang") => page.ContentLang,
            _ when member.Is("contentDir") => scope.Site.Languages[page.ContentLang].Direction,
            _ when member.Is("tag") && !page.HasColumn("tag") => ReadTag(),
            _ => await (entry ??= new EntryObject(scope, new PageSet(scope.Site, [page], scope.Facts), page)).GetAsync(
                member
            ),
        };
    }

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

    private async Task<List<object?>> AlternatesAsync() =>
        (await scope.TranslationsAsync())
            .OrderBy(key => key.Lang, StringComparer.Ordinal)
            .Select(object? (key) => Link(scope.Site.Languages[key.Lang], PageIds.Clean(key.StoredId)))
            .ToList();

    // For a switcher that always offers every language: the translation, else the fallback page, else the home.
    private async Task<List<object?>> LanguagesAsync()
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
            if ((ids.GetValueOrDefault(language) ?? await scope.Site.Menus.HomeAsync(language)) is { } pageId)
            {
                links.Add(Link(language, pageId));
            }
        }

        return links;
    }

    private async Task<HtmlString> HeadAsync(Page page)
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
