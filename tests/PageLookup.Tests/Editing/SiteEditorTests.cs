using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Editing;

namespace PageLookup.Tests.Editing;

public class SiteEditorTests
{
    [Theory]
    [OnEachDatabase]
    public async Task An_application_edits_checks_and_exports_with_its_own_filter_and_object(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " empty");
        site.Template("""{{ title | shout }} {{ stock.packets }}{{ session.name }} <img src="/{{ description }}">""");
        site.Write("wwwroot/logo.png", "picture");
        site.Settings["Preview:Key"] = "a long secret";
        var visitor = await site.EmbedAsync(
            builder =>
                builder
                    .AddFilter("shout", (string text) => text.ToUpperInvariant(), cacheable: true)
                    .AddObject("stock", context => new { Packets = context.Page.InternalId * 3 }, cacheable: true)
                    .AddSessions()
                    .AddEditing(site.Connect),
            app => app.MapGet("/export", async (SiteEditor editor, VisitorSession session) =>
                {
                    await session.SetAsync("name", "the editor's secret");
                    return (await editor.ExportAsync(site.PathOf("out"))).PrivatePages;
                })
        );
        var editor = visitor.Services.GetRequiredService<SiteEditor>();

        Assert.Contains("CREATE TABLE", editor.InitScript());
        Assert.False(editor.Init().WasUpToDate);
        Assert.Empty(editor.InitScript());
        site.Page("en/a", 2, "Beans");
        site.Page("en/404", 404);
        site.Sql("UPDATE cgiapp_pages SET description = 'logo.png'");
        await visitor.UntilAsync("/en/a", 200);
        Assert.Empty(await editor.CheckAsync().ToListAsync());

        var good = editor.History.List().First().Id;
        site.Sql("UPDATE cgiapp_pages SET description = 'gone.png' WHERE internalId = 2");
        Assert.Equal("image-broken", (await editor.CheckAsync().SingleAsync()).Id);
        Assert.Equal(1, editor.History.Undo(good).Edits);
        Assert.Throws<EditingException>(() => editor.History.PlanUndo(good + 1000));

        Assert.Equal("4", await visitor.TextAsync("/export"));
        Assert.Equal("""BEANS 6 <img src="/logo.png">""", File.ReadAllText(site.PathOf("out/en/a/index.html")));
        Assert.Equal("picture", File.ReadAllText(site.PathOf("out/logo.png")));

        var preview = new Uri(await editor.PreviewAsync("en/a", TimeSpan.FromHours(1)));
        Assert.StartsWith("BEANS 6", await visitor.TextAsync(preview.PathAndQuery));
        site.Language("de");
        Assert.Contains(editor.Translations.Pending(), text => text is { Key: "page/2/title", Source: "Beans" });
    }
}
