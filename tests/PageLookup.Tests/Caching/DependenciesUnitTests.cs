using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Time.Testing;
using PageLookup.Pages;
using PageLookup.Web;

namespace PageLookup.Tests.Caching;

public class DependenciesUnitTests
{
    private static readonly DateTimeOffset Noon = new(2027, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [Fact]
    public void The_strictest_of_two_records_wins_in_every_respect()
    {
        var page = new Dependencies();
        page.MakePrivate();
        page.ExpireAt(Noon);
        page.KeepInBrowsersFor(TimeSpan.FromDays(1));
        page.VaryBy("Accept-Language");
        var request = new Dependencies();
        request.RestrictTo(Audience.Admitted);
        request.ExpireAt(Noon.AddHours(1));
        request.KeepOnServerFor(TimeSpan.FromSeconds(1));
        request.VaryBy("accept-language");

        page.Include(request);

        Assert.True(page.IsPrivate);
        Assert.Equal(Noon, page.ExpiresAt);
        Assert.Equal(TimeSpan.FromDays(1), page.BrowserLifetime);
        Assert.Equal(TimeSpan.FromSeconds(1), page.ServerLifetime);
        Assert.Equal(["Accept-Language"], page.Vary);
    }

    [Theory]
    [InlineData("Everyone", null, 600, "no-cache")]
    [InlineData("Everyone", 60, 600, "max-age=60")]
    [InlineData("Everyone", 3600, 600, "max-age=600")]
    [InlineData("Everyone", 3600, -5, "max-age=0")]
    [InlineData("Admitted", null, 600, "private, no-cache")]
    [InlineData("Admitted", 60, 600, "private, max-age=60")]
    [InlineData("OneVisitor", 60, 600, "private, no-store")]
    public void The_record_decides_Cache_Control(string audience, int? lifetime, int secondsLeft, string expected)
    {
        var dependencies = new Dependencies();
        dependencies.RestrictTo(Enum.Parse<Audience>(audience));
        dependencies.KeepInBrowsersFor(lifetime * TimeSpan.FromSeconds(1));
        dependencies.ExpireAt(Noon.AddSeconds(secondsLeft));
        IHeaderDictionary headers = new HeaderDictionary();

        new CacheHeaders(new FakeTimeProvider(Noon)).Apply(headers, dependencies);

        Assert.Equal(expected, headers.CacheControl);
    }
}
