using PageLookup.Pages;

namespace PageLookup.Tests.Pages;

public class SiteUrlsUnitTests
{
    private static readonly SiteUrls Urls = SiteUrls.Of(new Uri("https://bücher.example/site/"));

    [Theory]
    [InlineData("de/über uns", "/site/de/%C3%BCber%20uns")]
    [InlineData("//evil.example", "/site/evil.example")]
    [InlineData("a?b#c", "/site/a%3Fb%23c")]
    public void An_id_becomes_a_path_in_the_folder(string pageId, string expected)
    {
        Assert.Equal(expected, Urls.Path(pageId));
        Assert.Equal("https://xn--bcher-kva.example" + expected, Urls.Absolute(pageId));
    }

    [Theory]
    [InlineData(" /en/a b?x=%20#top ", "/site/en/a%20b?x=%20#top", "en/a b")]
    [InlineData("/site/en/a", "/site/en/a", "en/a")]
    [InlineData("javascript:alert(1)", "/site/javascript:alert(1)", "javascript:alert(1)")]
    [InlineData("https://bücher.example/site/ä", "https://xn--bcher-kva.example/site/%C3%A4", "ä")]
    [InlineData("https://example.org/site/a", "https://example.org/site/a", null)]
    [InlineData("mailto:a@example.org", "mailto:a@example.org", null)]
    public void A_typed_URL_is_encoded_once_and_traced_to_its_page(string typed, string link, string? pageId)
    {
        Assert.Equal(link, Urls.Link(typed));
        Assert.Equal(pageId, Urls.PageIdOf(typed));
    }

    [Theory]
    [InlineData("/a", "", "/a")]
    [InlineData("/a#b?c", "x=ä", "/a?x=%C3%A4#b?c")]
    [InlineData("/a?y=1", "x=2", "/a?y=1&x=2")]
    public void A_query_goes_before_the_fragment(string link, string query, string expected) =>
        Assert.Equal(expected, TypedUrls.WithQuery(link, query));
}
