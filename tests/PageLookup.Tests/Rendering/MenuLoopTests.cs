using CsCheck;

namespace PageLookup.Tests.Rendering;

public class MenuLoopTests
{
    [Theory]
    [InlineData(
        "{{ func entry }}{{ item.title }};{{ end }}{{ for item in menu.structure 'title' }}{{ entry }}{{ end }}",
        "A;B;"
    )]
    [InlineData("{{ func place }}{{ for.index }}{{ end }}{{ for item in menu.structure }}{{ place }}{{ end }}", "01")]
    [InlineData("{{ for row in loop.breadcrumbs limit: 1 }}{{ row.name }}{{ end }}", "one")]
    [InlineData("{{ list = loop }}{{ for row in list.breadcrumbs offset: 1 }}{{ row.name }}{{ end }}", "two")]
    [InlineData("{{ for step in menu.breadcrumbs 'title' offset: 1 }}{{ step.title }}{{ end }}", "A1")]
    [InlineData("{{ for step in menu.breadcrumbs limit: 1 }}{{ step.pageId }}{{ end }}", "en/a")]
    [InlineData("{{ for item in menu.structure reverse: true limit: 1 }}{{ item.pageId }}{{ end }}", "en/b")]
    [InlineData("{{ for item in menu.slice page.lineage 'title' reversed }}{{ item.title }}{{ end }}", "A2A1")]
    public async Task A_loop_gives_what_its_header_and_Scriban_say(string template, string expected)
    {
        await using var site = await CreateAsync("sqlite");
        site.Template(template);
        Assert.Equal(expected, await (await site.ServeAsync()).TextAsync("/en/a1"));
    }

    // SQLite renders synchronously, and PostgreSQL does not.
    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgresql", Traits = [Needs.Trait, Needs.Server])]
    public async Task Sharing_a_menus_text_between_pages_never_changes_the_output(string database)
    {
        var cells = Samples.AnyOf(
            "<li>",
            "{{ item.title }}",
            "{{~ item.url ~}}",
            "{{ item.current }}",
            "{{ item.ancestor }}",
            "{{ if item.ancestor }}{{ for child in item.structure }}"
                + "{{ child.current ? 'here' : child.url }}{{ end }}{{ end }}",
            "{{ $below = item.structure }}{{ if $below && !item.current }}"
                + "{{ for child in $below }}{{ child.ancestor }}{{ end }}{{ end }}",
            "{{ title }}",
            "{{ for.index }}",
            "{{ page.url }}",
            "{{ last = item.title }}",
            "{{ show }}",
            "{{ for child in item.structure 'title' }}{{ child.title }}{{ item.pageId }}{{ end }}",
            "{{ for item in item.structure }}{{ item.pageId }}{{ end }}",
            "{{ for child in item.structure }}{{ child.current }}{{ end }}",
            "{{ for child in menu.slice page.lineage }}{{ child.pageId }}{{ end }}"
        );
        var lists = Samples.AnyOf(
            "structure 'title'",
            "slice '1' 'title' limit: 1",
            "slice page.lineage 'title'",
            "breadcrumbs 'title'"
        );
        var settings = Samples.AnyOf(
            "LOOP",
            "LOOP",
            "{{ if title == 'A' }}LOOP{{ else }}-LOOP{{ end }}",
            "{{ item = page }}LOOP",
            "{{ capture text }}LOOP{{ end }}[{{ text }}]",
            "{{ func list(item) }}LOOP{{ end }}{{ list page }}",
            "{{ func list(item) }}{{ include 'PART' }}{{ end }}{{ list page }}",
            "{{ include 'PART' }}",
            "{{ with { item: page } }}LOOP{{ end }}",
            "{{ for item in [page] }}LOOP{{ item.url }}{{ end }}"
        );
        var samples = Gen.Select(settings, lists, cells.Array[1, 2]).Seeded(150).ToList();
        await using var site = await CreateAsync(database);
        site.Settings["RequestInTemplates"] = "true";
        site.Template("{{ include request.t }}");
        foreach (var (number, (setting, list, body)) in samples.Index())
        {
            // With brackets round the menu's name, a loop means the same and is never shared.
            foreach (var (name, menu) in new[] { ($"shared{number}", "menu"), ($"plain{number}", "(menu)") })
            {
                var loop = $"{{{{ for item in ({menu}.{list}) }}}}{string.Concat(body)}{{{{ end }}}}";
                var page = setting.Replace("LOOP", loop).Replace("PART", name + "-part");
                site.Write($"templates/{name}-part.sbnhtml", loop);
                site.Write(
                    $"templates/{name}.sbnhtml",
                    "{{ func show }}{{ item.title }}{{ end }}" + page + "{{ last }}{{ item.title }}"
                );
            }
        }

        var visitor = await site.ServeAsync();
        foreach (var number in Enumerable.Range(0, samples.Count))
        {
            foreach (var path in new[] { "/en/a", "/en/a1", "/en/a2", "/de/a" })
            {
                var plain = await visitor.TextAsync($"{path}?t=plain{number}");
                Assert.Equal(plain, await visitor.TextAsync($"{path}?t=shared{number}"));
            }
        }
    }

    private static async Task<TestSite> CreateAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1, "A");
        site.Page("de/a", 1, "De");
        site.Page("en/b", 2, "B");
        site.Page("en/a1", 3, "A1", lineage: "1");
        site.Page("en/a2", 4, "A2", lineage: "1");
        site.Sql(
            """
            INSERT INTO cgiapp_loops (lang, loopName, "rank", param, value)
            VALUES ('en', 'breadcrumbs', 0, 'name', 'one'), ('en', 'breadcrumbs', 1, 'name', 'two')
            """
        );
        return site;
    }
}
