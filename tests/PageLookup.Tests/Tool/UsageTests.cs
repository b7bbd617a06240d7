namespace PageLookup.Tests.Tool;

public class UsageTests
{
    [Theory]
    [InlineData("", 2)]
    [InlineData("serve --colour", 2)]
    [InlineData("undo", 2)]
    [InlineData("translations", 2)]
    [InlineData("history --since yesterday", 2)]
    [InlineData("--help", 0)]
    [InlineData("translations import --help", 0)]
    public async Task Help_and_wrong_usage_show_the_usage(string line, int code)
    {
        await using var site = await TestSite.CreateAsync("sqlite empty");
        var outcome = await site.RunAsync(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(code, outcome.Code);
        Assert.Contains("Usage:", code == 0 ? outcome.Out : outcome.Error);
    }

    [Theory, OnEachDatabase]
    public async Task A_database_that_cannot_be_used_ends_serve_with_one_sentence(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " empty");
        site.Write("empty.db", "");
        site.Write("text.db", "This is a letter and not a database, although it is long enough.");
        string[] addresses =
            database == "sqlite"
                ?
                [
                    "typo.db",
                    "no/folder/site.db",
                    "empty.db",
                    "text.db",
                    "Host=localhost;Password=hunter2",
                    "ftp://u:hunter2@localhost/x",
                    "postgres://u:hunter2@127.0.0.1:99999/x",
                ]
                :
                [
                    site.Url,
                    site.Url + "_typo",
                    site.Url.Replace("secret", "hunter2"),
                    site.Url + "?colour=hunter2",
                    $"{database}://u:hunter2@127.0.0.1:{Processes.FreePort()}/x",
                ];
        foreach (var address in addresses)
        {
            var message = (await site.RunAsync("serve", "--db", address)).Refusal;
            Assert.Single(message.Trim().Split('\n'));
            Assert.DoesNotMatch("hunter2|secret|Exception", message);
        }

        Assert.Equal(["empty.db", "text.db"], Directory.GetFiles(site.Folder).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData(
        """{ "PageLookup": { "DefaultLanguage": "de" } }""",
        "PageLookup:DefaultLanguage is not a setting. Did you mean DefaultLang?"
    )]
    [InlineData(
        """{ "PageLookup": { "Cache": { "PageMegabytes": "lots" } } }""",
        "PageLookup:Cache:PageMegabytes needs a whole number, not 'lots'."
    )]
    [InlineData("""{ "PageLookup": { "Prefix": "x; DROP" } }""", "PageLookup:Prefix needs")]
    [InlineData("""{ "PageLookup": { "BaseUrl": "example.org" } }""", "PageLookup:BaseUrl needs a full URL")]
    [InlineData("""{ "PageLookup": { "Objects": { "nav": "menus" } } }""", "Did you mean menu?")]
    [InlineData("""{ "PageLookup": { "Templates": "views" } }""", "There is no template folder")]
    [InlineData("""{ "PageLookup": { "TrustedProxies": "nginx" } }""", "TrustedProxies needs addresses")]
    [InlineData("""{ "Prefix": "x" }""", "Settings go inside \"PageLookup\"")]
    [InlineData("{\n oops }", "pagelookup.json, line 2")]
    public async Task A_wrong_setting_is_named_at_start_up(string json, string message)
    {
        await using var site = await TestSite.CreateAsync();
        site.Write("pagelookup.json", json);
        Assert.Contains(message, (await site.RunAsync("serve")).Refusal);
    }

    [Fact]
    public async Task Options_win_over_the_environment_which_wins_over_the_file()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1);
        site.Page("de/a", 1);
        site.Template("{{ page.canonical }} {{ pageId }}");
        site.Write(
            "pagelookup.json",
            "\uFEFF{ // Comments are fine.\r\n \"PageLookup\": { \"DefaultLang\": \"en\", \"BaseUrl\": "
                + "\"https://file.example\", \"Remove\": [], } }"
        );
        (site.Settings["DefaultLang"], site.Settings["BaseUrl"]) = ("de", "https://environment.example");
        var visitor = await site.ServeAsync("--base-url", "https://option.example");

        Assert.Equal((302, "/de/a"), (await visitor.GetAsync("/")).Redirect);
        Assert.Equal("https://option.example/de/a de/a", await visitor.TextAsync("/de/a"));
    }

    [Fact]
    public async Task A_busy_port_and_an_occupied_folder_are_refused()
    {
        await using var site = await TestSite.CreateAsync();
        Assert.Contains(
            "Cannot listen",
            (await site.RunAsync("serve", "--urls", (await site.ServeAsync()).Origin)).Refusal
        );
        Assert.Contains("nothing was written", (await site.RunAsync("new", ".")).Refusal);
        Assert.Equal("{{ title }}", File.ReadAllText(site.PathOf("templates/page.sbnhtml")));
    }
}
