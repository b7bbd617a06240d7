using Microsoft.AspNetCore.Html;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Objects;
using PageLookup.Pages.Lists;
using PageLookup.Rendering;

namespace PageLookup.Search;

/// <summary><c>search.query</c> and <c>search.results</c>.</summary>
internal sealed class SearchObject(RenderContext context) : TemplateObject
{
    private readonly IReadOnlyDictionary<string, object?>? request =
        context.Visit?.RequestObject("request") as Dictionary<string, object?>;

    private string Query => Parameter("q");

    public override bool IsMethod(string name) => name == "results";

    public override async ValueTask<object?> GetAsync(Member member)
    {
        context.Dependencies.ShowSearch();
        return member switch
        {
            _ when member.Is("query") => new VisitorText(Query),
            _ when member.Is("results") => await ResultsAsync(member.WithPairsAsOptions()),
            _ => null,
        };
    }

    private string Parameter(string name) => Cell.Text(request?.GetValueOrDefault(name));

    private async Task<Dictionary<string, object?>> ResultsAsync(Member call)
    {
        call.AllowOptions("search.results", "per_page");
        var perPage = call.Count("per_page") ?? SiteSearch.DefaultPerPage;
        if (perPage is 0 or > SiteSearch.MaxPerPage)
        {
            throw new ArgumentException($"search.results takes per_page: from 1 to {SiteSearch.MaxPerPage}.");
        }

        var scope = await context.ScopeAsync();
        var number = Math.Max(Cell.Integer(Parameter("page")) ?? 1, 1);
        var search = context.Services.GetRequiredService<SiteSearch>();
        var found = await search.FindAsync(scope.Site, scope.Language, Query, number, (int)perPage);
        var count = Math.Max(1, (Math.Min(found.Total, SiteSearch.MaxDepth) + perPage - 1) / perPage);
        if (number > count)
        {
            number = count;
            found = await search.FindAsync(scope.Site, scope.Language, Query, number, (int)perPage);
        }

        var set = new PageSet(scope.Site, found.Items.ConvertAll(item => item.Page));
        return new()
        {
            ["items"] = found.Items.ConvertAll(
                object? (item) => new Result(new EntryObject(scope, set, item.Page), item.Excerpt)
            ),
            ["total"] = found.Total,
            ["number"] = number,
            ["count"] = count,
            ["previous"] = number > 1 ? UrlOf(number - 1) : "",
            ["next"] = number < count ? UrlOf(number + 1) : "",
            ["isBuilding"] = found.IsBuilding,
            ["correction"] = found.Correction is { } words ? new VisitorText(words) : null,
        };
    }

    // A template with no row has no URL that is known, and the query alone leads to the same page.
    private string UrlOf(long number)
    {
        var path = context.Page is { } page ? context.Urls.Path(page.PageId) : "";
        return $"{path}?q={Uri.EscapeDataString(Query)}{(number > 1 ? "&page=" + Cell.Text(number) : "")}";
    }

    private sealed class Result(EntryObject entry, string excerpt) : TemplateObject
    {
        public override ValueTask<object?> GetAsync(Member member) =>
            member.Is("excerpt") ? new(new HtmlString(excerpt)) : entry.GetAsync(member);
    }
}
