using System.Xml.Linq;

namespace PageLookup.Tests.Lists;

public class StarterFeedTests
{
    private static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";

    [Theory, OnEachDatabase]
    public async Task An_entry_keeps_its_id_and_the_feed_is_as_new_as_its_latest_edit(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        site.Sql("UPDATE cgiapp_history SET editedAt = '2020-01-01 00:00:00'");
        var visitor = await site.ServeAsync();
        var before = XElement.Parse(await visitor.TextAsync("/en/feed.xml"));
        var oldest = new Uri(
            (string)before.Elements(Atom + "entry").Last().Element(Atom + "link").Attribute("href")
        ).AbsolutePath;

        site.Sql($"UPDATE cgiapp_site SET pageId = 'en/renamed', body = 'Edited' WHERE pageId = '{oldest[1..]}'");

        var after = XElement.Parse(
            (await visitor.UntilAsync("/en/feed.xml", reply => reply.Text.Contains("en/renamed"))).Text
        );
        Assert.Equal(Texts(before, "id"), Texts(after, "id"));
        Assert.Equal(Texts(after, "id").Count, Texts(after, "published").Count);
        Assert.Equal(Texts(after, "updated")[^1], after.Element(Atom + "updated").Value);
    }

    private static List<string> Texts(XElement feed, string name) =>
        [.. feed.Elements(Atom + "entry").Elements(Atom + name).Select(element => element.Value)];
}
