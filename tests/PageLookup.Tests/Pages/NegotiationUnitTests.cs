using PageLookup.Data.Repositories;
using PageLookup.Data.Sql;
using PageLookup.Pages;
using PageLookup.Publishing;
using PageLookup.Web;

namespace PageLookup.Tests.Pages;

public class NegotiationUnitTests
{
    [Theory]
    [InlineData(null, "en")]
    [InlineData("de-CH, en;q=0.5", "de")]
    [InlineData("fr, de;q=0.1", "de")]
    [InlineData("zh-TW", "zh-Hant")]
    [InlineData("zh-CN", "zh-Hans")]
    [InlineData("en;q=0, *", "de")]
    [InlineData("nb-NO", "no")]
    [InlineData("nn", "no")]
    [InlineData("iw", "he")]
    [InlineData("nb;q=0, nn, de;q=0.1", "de")]
    [InlineData("a, b, c, d;q=x, pt", "pt-BR")]
    public void A_visitor_gets_the_nearest_language_that_they_accept(string? header, string? expected)
    {
        string[] tags = ["en", "de", "he", "no", "pt-BR", "zh-Hans", "zh-Hant"];
        var languages = new Languages(tags.Select(tag => new LanguageRow(tag, "", Row.Empty)));
        Assert.Equal(expected, AcceptLanguage.Rank(header, languages, "en").First().Tag);
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("gzip, deflate, br", "br")]
    [InlineData("br;q=0.5, gzip", "gzip")]
    [InlineData("br;q=0, *", "gzip")]
    [InlineData("gzip;q=0.1", "gzip")]
    [InlineData("gzip;q=0.1, identity", null)]
    [InlineData("gzip;q=0.1, br;q=0.1, *;q=0.5", null)]
    public void A_body_is_sent_in_the_coding_that_is_preferred(string? header, string? expected) =>
        Assert.Equal(expected, AcceptEncoding.Choose(new Body(new byte[1000], "text/html"), header).Coding);
}
