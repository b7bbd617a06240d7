using System.Text;

namespace PageLookup.Tests.Importing;

/// <summary>What the old site kept from its visitors must not become public by moving in.</summary>
public class HiddenImportTests
{
    private const string Page = "---\ntitle: A page\n---\nText";

    private static readonly Dictionary<string, (string Configuration, string[] Files)> HugoSites = new()
    {
        ["draft bundle"] = ("", ["content/secret/index.md", "---\ndraft: true\n---", "content/secret/secret.pdf", "x"]),
        ["future bundle"] = (
            "",
            ["content/secret/index.md", "---\ndate: 2099-01-01\n---", "content/secret/a/secret.pdf", "x"]
        ),
        ["unpublished files"] = (
            "",
            ["content/b/index.md", "---\n_build: {publishResources: false}\n---", "content/b/secret.pdf", "x"]
        ),
        ["cascade"] = (
            "",
            ["content/secret/_index.md", "---\ncascade: {draft: true}\n---", "content/secret/a/b.md", Page]
        ),
        ["cascade with a target"] = (
            "[[cascade]]\ndraft = true\n[cascade._target]\npath = '/docs/secret**'",
            ["content/docs/secret.md", Page, "content/docs/open.md", Page]
        ),
        ["draft section"] = ("", ["content/secret/_index.md", "---\ndraft: true\n---", "content/secret/a.md", Page]),
        ["section of drafts"] = ("", ["content/secret/a.md", "---\ndraft: true\n---"]),
        ["ignoreFiles"] = (
            "ignoreFiles = ['secret\\.md$', 'content/secrets$']",
            ["content/secret.md", Page, "content/secrets/a.md", Page]
        ),
        ["excludeFiles"] = (
            "[[module.mounts]]\nsource = 'content'\ntarget = 'content'\nexcludeFiles = ['secret*', 'a/**']",
            ["content/secret.md", Page, "content/a/b/secret.md", Page]
        ),
        ["mount for content"] = (
            "[[module.mounts]]\nsource = 'docs'\ntarget = 'content'",
            ["content/secret.md", Page, "docs/open.md", Page]
        ),
        ["mount for static"] = (
            "[[module.mounts]]\nsource = 'files'\ntarget = 'static'",
            ["static/secret.txt", "x", "files/open.txt", "x"]
        ),
        ["published"] = ("", ["content/secret.md", "---\npublished: 2099-01-01\n---"]),
        ["date in the name"] = ("[frontmatter]\npublishDate = [':filename']", ["content/2099-03-04-secret.md", Page]),
        ["own key for the date"] = (
            "[frontmatter]\nexpiryDate = ['until']",
            ["content/secret.md", "---\nuntil: 2001-01-01\n---"]
        ),
        ["odd flag"] = ("", ["content/secret.md", "---\ndraft: t\n---"]),
        ["other format"] = ("", ["content/secret.org", "#+title: a\n#+draft: true"]),
    };

    public static TheoryData<string> HugoCases => [.. HugoSites.Keys];

    [Theory, MemberData(nameof(HugoCases))]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task What_Hugo_does_not_build_is_not_public(string name)
    {
        var (configuration, files) = HugoSites[name];
        await using var site = await ImportAsync([
            "config.toml",
            configuration,
            "content/open.md",
            Page,
            "layouts/_default/single.html",
            "{{ .Title }}",
            .. files,
        ]);
        _ = (await Processes.RunAsync(site.PathOf("old"), Setup.Program("hugo"), "-d", site.PathOf("built"))).Ok;

        Assert.DoesNotContain(FilesIn(site, "built"), file => file.Contains("secret"));
        var exported = await ExportAsync(site);
        Assert.DoesNotContain(exported, file => file.Contains("secret"));
        Assert.Contains("open/index.html", exported);
    }

    [Fact]
    public async Task A_date_from_the_files_name_is_also_the_day_that_it_is_published()
    {
        await using var site = await ImportAsync([
            "hugo.toml",
            "[frontmatter]\ndate = [':filename', ':default']",
            "content/2099-03-04-embargo.md",
            Page,
        ]);

        Assert.Equal(
            ["embargo/"],
            site.Query<string>("SELECT pageId FROM cgiapp_pages WHERE publishAt = '2099-03-04'")
        );
    }

    [Theory]
    [InlineData("renderSegments = ['a']", Page, "the setting renderSegments is not understood")]
    [InlineData("[cascade]\ndraft = true\n[cascade.target]\nsites = 'a'", Page, "a cascade's target has the key sites")]
    [InlineData("", "---\npassword: word\n---", "the key password may have restricted it")]
    [InlineData("", "---\n---\n{{% members %}}a{{% /members %}}", "the tag members may have restricted")]
    [InlineData("", "---\noutputs: [json]\n---", "its outputs have no HTML")]
    public async Task A_setting_that_may_hide_and_is_not_understood_makes_a_draft(
        string setting,
        string page,
        string cause
    )
    {
        await using var site = await MarkdownImportTests.CreateAsync(
            "sqlite",
            new() { ["hugo.toml"] = setting, ["content/secret.md"] = page }
        );

        Assert.Matches(
            $"Imported as a draft, since {cause}.*: content/secret.md",
            (await site.RunAsync("import", "markdown", "old")).Ok
        );
        Assert.DoesNotContain(await ExportAsync(site), file => file.Contains("secret"));
    }

    [Fact]
    public async Task What_Jekyll_leaves_out_is_not_public()
    {
        string[] pages =
        [
            "_drafts/2020-01-01-secret.md",
            "secret-plan.html",
            "notes1.html",
            "_pages/_secret.html",
            "_pages/open.html",
            "notes-open.html",
            "a/b.secret.md",
        ];
        await using var site = await ImportAsync([
            "_config.yml",
            "exclude: [secret, 'notes[0-9].html', '*.secret.md']\ninclude: [_pages]",
            "secrets/keys.txt",
            "x",
            "moved.md",
            "---\npublished: false\nredirect_to: https://example.org/secret\n---",
            .. pages.SelectMany(name => new[] { name, Page }),
        ]);

        var exported = await ExportAsync(site);
        Assert.DoesNotContain(exported, file =>
            file.Contains("secret") || file.Contains("notes1") || file.Contains("moved")
        );
        Assert.Contains("_pages/open.html", exported);
        Assert.Contains("notes-open.html", exported);
    }

    [Fact]
    public async Task The_files_of_a_draft_in_a_plain_folder_are_not_public()
    {
        await using var site = await ImportAsync([
            "open.md",
            Page,
            "open.txt",
            "x",
            "secret/index.md",
            "---\ndraft: true\n---",
            "secret/a.pdf",
            "x",
            "_drafts/secret.md",
            Page,
        ]);

        var exported = await ExportAsync(site);
        Assert.DoesNotContain(exported, file => file.Contains("secret") || file.Contains("drafts"));
        Assert.Contains("open.txt", exported);
    }

    [Theory]
    [InlineData("[members]Secret[/members]", "", true, @"\[members\] shows as text on /a/")]
    [InlineData("[contact-form]", "", false, @"\[contact-form\] shows as text on /a/")]
    [InlineData("He said [sic] so.", "", false, "In all: 1 page")]
    [InlineData("<!-- wp:jetpack/paywall /-->Secret", "", true, "the block jetpack/paywall may have restricted")]
    [InlineData("Secret", "_members_access_role", true, "the custom field _members_access_role")]
    public async Task WordPress_plug_ins_are_named_and_restricted_posts_are_drafts(
        string body,
        string field,
        bool isDraft,
        string note
    )
    {
        await using var site = await MarkdownImportTests.CreateAsync(
            "sqlite",
            new() { ["e.xml"] = Export("UTF-8", "A", body, field) }
        );

        Assert.Matches(note, (await site.RunAsync("import", "wordpress", "old/e.xml")).Ok);
        Assert.Equal(isDraft ? 404 : 200, await (await site.ServeAsync()).StatusAsync("/a/"));
    }

    [Theory, InlineData("ISO-8859-1"), InlineData("windows-1252"), InlineData("UTF-8")]
    public async Task An_export_is_read_in_the_encoding_that_it_declares(string declared)
    {
        await using var site = await MarkdownImportTests.CreateAsync("sqlite", []);
        site.Write("e.xml", Encoding.Latin1.GetBytes(Export(declared, "Grüße", "", "")));

        var outcome = await site.RunAsync("import", "wordpress", "e.xml");

        if (declared == "UTF-8")
        {
            Assert.Contains("The byte FC is not in the encoding that its first line declares", outcome.Refusal);
            return;
        }

        Assert.Equal(["Grüße"], site.Query<string>("SELECT title FROM cgiapp_pages WHERE pageId = 'a/'"));
    }

    [Fact]
    public async Task A_guessed_encoding_is_named_and_a_folder_of_broken_files_is_refused()
    {
        await using var site = await MarkdownImportTests.CreateAsync("sqlite", new() { ["a.md"] = "---\ntitle: a\n" });
        var empty = site.Dump();

        Assert.Contains(
            "a.md: Line 1: The front matter has no closing",
            (await site.RunAsync("import", "markdown", "old")).Refusal
        );
        Assert.Equal(empty, site.Dump());

        site.Write("old/b.md", Encoding.Latin1.GetBytes("Grüße"));
        Assert.Matches("read as Windows-1252.*: b.md", (await site.RunAsync("import", "markdown", "old")).Ok);
    }

    private static string Export(string encoding, string title, string body, string field) =>
        $"""
            <?xml version="1.0" encoding="{encoding}"?>
            <rss xmlns:wp="wp" xmlns:content="content"><channel><link>https://old.example</link>
            <wp:wxr_version>1.2</wp:wxr_version><item><title>{title}</title><link>https://old.example/a/</link>
            <wp:post_id>1</wp:post_id><wp:post_type>page</wp:post_type><wp:status>publish</wp:status>
            <wp:postmeta><wp:meta_key>{field}</wp:meta_key><wp:meta_value>editor</wp:meta_value></wp:postmeta>
            <content:encoded><![CDATA[{body}]]></content:encoded></item></channel></rss>
            """;

    /// <param name="files">The name of each file, and then its text.</param>
    private static async Task<TestSite> ImportAsync(string[] files)
    {
        var site = await MarkdownImportTests.CreateAsync(
            "sqlite",
            files.Chunk(2).ToDictionary(file => file[0], file => file[1] + "\n")
        );
        _ = (await site.RunAsync("import", "markdown", "old")).Ok;
        return site;
    }

    private static async Task<List<string>> ExportAsync(TestSite site)
    {
        _ = (await site.RunAsync("export", "out")).Ok;
        return FilesIn(site, "out");
    }

    private static List<string> FilesIn(TestSite site, string folder) =>
        [
            .. Directory
                .GetFiles(site.PathOf(folder), "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(site.PathOf(folder), file)),
        ];
}
