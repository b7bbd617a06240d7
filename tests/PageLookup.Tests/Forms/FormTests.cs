using System.Globalization;
using System.Text.RegularExpressions;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Forms;

public class FormTests
{
    private const string Table = """
        CREATE TABLE form_contact (sentAt TIMESTAMP NULL, lang VARCHAR(20), pageId VARCHAR(100),
          name VARCHAR(10) NOT NULL, email VARCHAR(200) NOT NULL, message TEXT NOT NULL,
          copies INTEGER CHECK (copies > 0), price DECIMAL(5,2), due DATE, agrees BOOLEAN,
          kind VARCHAR(9) DEFAULT 'new')
        """;

    [Theory, OnEachDatabase(nameof(Databases.Hosts))]
    public async Task A_good_post_is_one_row_however_often_it_is_sent(string database)
    {
        await using var site = await CreateAsync(database);
        var visitor = await site.ServeAsync();
        await visitor.UntilQuietAsync();
        var page = await visitor.GetAsync("/de/kontakt");
        var renders = visitor.Count("pagelookup.render.duration");
        await visitor.TextAsync("/de/kontakt");

        Assert.Equal(0, renders());
        Assert.Null(page["Set-Cookie"]);
        var types = Regex.Matches(page.Text, "class=\"field field-([a-z-]+)").Select(match => match.Groups[1].Value);
        Assert.Equal("text email textarea number number date checkbox text", string.Join(' ', types));
        Assert.Contains(">Ihr Name</label>", page.Text);

        (string, string)[] more =
        [
            ("copies", "2"),
            ("price", "1.5"),
            ("due", "2027-03-01"),
            ("agrees", "on"),
            ("lang", "xx"),
        ];
        var replies = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => PostAsync(visitor, more)));

        Assert.All(replies, reply => Assert.Equal((303, "/de/kontakt?_sent=contact#form-contact"), reply.Redirect));
        Assert.Contains("Vielen Dank", await visitor.TextAsync("/de/kontakt?_sent=contact"));
        Assert.DoesNotContain("Vielen Dank", await visitor.TextAsync("/de/kontakt"));
        Assert.Equal(
            ["de de/kontakt Ann 🌱 <b>'Hi'\nthere 2 2027-03-01 new"],
            site.Query<string>(
                """
                SELECT concat_ws(' ', lang, pageId, name, message, copies, due, kind) FROM form_contact
                WHERE agrees AND price = 1.5 AND sentAt IS NOT NULL
                """
            )
        );
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_bad_post_shows_each_error_beside_its_field_and_keeps_the_text(string database)
    {
        await using var site = await CreateAsync(database);
        var visitor = await site.ServeAsync();
        (string Field, string Text, string Message)[] faults =
        [
            ("name", " ", "füllen Sie"),
            ("name", "12345678901", "höchstens 10 Zeichen"),
            ("name", "a\nb", "nicht angenommen"),
            ("email", "ann@example", "eine Adresse"),
            ("email", "a@b.org\nBcc: c@d.org", "nicht angenommen"),
            ("copies", "1.5", "gültige Zahl"),
            ("price", "1.234", "gültige Zahl"),
            ("due", "2027-02-30", "gültiges Datum"),
        ];

        foreach (var (field, text, message) in faults)
        {
            var reply = await PostAsync(visitor, (field, text));
            Assert.Equal((422, "private, no-store"), (reply.Status, reply["Cache-Control"]));
            Assert.Matches($"name=\"{field}\"[^>]*aria-invalid[^>]*>\\s*<strong[^>]*>[^<]*{message}", reply.Text);
            Assert.Contains("&lt;b&gt;&#39;Hi&#39;", reply.Text);
        }

        var refused = await PostAsync(visitor, ("copies", "0"));
        Assert.Equal(422, refused.Status);
        Assert.Contains("nicht angenommen", refused.Text);
        Assert.Empty(site.Query<string>("SELECT name FROM form_contact"));
    }

    [Fact]
    public async Task Only_a_live_pages_own_form_takes_posts_and_only_from_this_site()
    {
        await using var site = await CreateAsync("sqlite");
        site.Sql("CREATE TABLE form_other (name TEXT)");
        site.Page("de/leer", 2);
        var visitor = await site.ServeAsync();
        Task<Reply> FromAsync(string header, string value) =>
            visitor.SendAsync("POST", "/de/kontakt", Fields([]), (header, value));

        Assert.Equal(404, (await PostAsync(visitor, ("_form", "other"))).Status);
        Assert.Equal(404, (await PostAsync(visitor, ("_form", "../cgiapp_pages"))).Status);
        Assert.Equal(404, (await visitor.SendAsync("POST", "/de/leer", Fields([]))).Status);
        Assert.Equal(405, (await visitor.PostAsync("/de/kontakt", ("name", "Ann"))).Status);
        Assert.Equal(403, (await FromAsync("Origin", "https://example.org")).Status);
        Assert.Equal(403, (await FromAsync("Sec-Fetch-Site", "same-site")).Status);
        Assert.Equal(303, (await PostAsync(visitor, ("_note", "a robot"))).Status);
        Assert.Equal(413, (await PostAsync(visitor, ("message", new string('x', 1 << 20)))).Status);
        Assert.InRange((await PostAsync(visitor, ("message", "a\0b"))).Status, 400, 422);
        Assert.Empty(site.Query<string>("SELECT name FROM form_contact UNION ALL SELECT name FROM form_other"));
        Assert.Equal(303, (await FromAsync("Origin", visitor.Origin)).Status);
    }

    [Fact]
    public async Task Each_address_behind_a_trusted_proxy_has_its_own_limit()
    {
        await using var site = await CreateAsync("sqlite");
        site.Settings["TrustedProxies"] = "127.0.0.1";
        var visitor = await site.ServeAsync();
        Task<Reply> FromAsync(string address, int number) =>
            visitor.SendAsync("POST", "/de/kontakt", Fields([("copies", $"{number}")]), ("X-Forwarded-For", address));

        for (var number = 1; number <= 20; number++)
        {
            Assert.Equal(303, (await FromAsync($"2001:db8::{number}", number)).Status);
        }

        var held = await FromAsync("2001:db8::99", 21);
        Assert.Equal(429, held.Status);
        Assert.Contains("value=\"Ann 🌱\"", held.Text);
        Assert.Equal(303, (await FromAsync("192.0.2.1", 21)).Status);
    }

    [Fact]
    public async Task While_a_database_is_away_the_visitor_is_told_and_keeps_the_text()
    {
        await using var site = await CreateAsync("sqlite");
        await using var forms = await TestSite.CreateAsync("sqlite empty");
        forms.Sql(Table);
        forms.Disconnect();
        site.Settings["Forms:Database"] = forms.Url;
        var visitor = await site.ServeAsync();
        await visitor.TextAsync("/de/kontakt");

        File.Move(forms.Url, forms.Url + ".away");
        var withoutForms = await PostAsync(visitor);
        File.Move(forms.Url + ".away", forms.Url);
        site.Sql("ALTER TABLE cgiapp_lang RENAME TO away");
        var withoutSite = await PostAsync(visitor, ("_lang", "de"));

        Assert.All([withoutForms, withoutSite], reply =>
        {
            Assert.Equal(503, reply.Status);
            Assert.Contains("Zurzeit kann nichts gesendet werden", reply.Text);
            Assert.Contains("&lt;b&gt;&#39;Hi&#39;", reply.Text);
        });
        site.Sql("ALTER TABLE away RENAME TO cgiapp_lang");
        await visitor.UntilAsync("/de/kontakt?_sent=contact", reply => reply.Text.Contains("Vielen Dank"));
        Assert.Equal(303, (await PostAsync(visitor)).Status);
        Assert.Single(forms.Query<string>("SELECT name FROM form_contact"));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_post_is_mailed_once_the_server_answers()
    {
        await using var site = await CreateAsync("sqlite");
        using var gate = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        gate.Start();
        site.Settings["Forms:Mail:Host"] = "127.0.0.1";
        site.Settings["Forms:Mail:Port"] = $"{((System.Net.IPEndPoint)gate.LocalEndpoint).Port}";
        site.Settings["Forms:Mail:From"] = "site@example.org";
        site.Settings["Forms:Mail:To"] = $"{site.Name}@example.org";
        var visitor = await site.ServeAsync();

        Assert.Equal(303, (await PostAsync(visitor, ("message", "Hi\r\n.\r\nBcc: x@example.org"))).Status);

        // The first connection is dropped, and the second is passed on to the real server.
        (await gate.AcceptTcpClientAsync()).Dispose();
        using var sender = await gate.AcceptTcpClientAsync();
        using var server = new System.Net.Sockets.TcpClient(
            "127.0.0.1",
            int.Parse(Setup.Variable("PAGELOOKUP_TEST_SMTP_PORT"), CultureInfo.InvariantCulture)
        );
        await Task.WhenAny(
            sender.GetStream().CopyToAsync(server.GetStream()),
            server.GetStream().CopyToAsync(sender.GetStream())
        );

        var file = Directory
            .GetFiles(Setup.Variable("PAGELOOKUP_TEST_MAILBOX"))
            .Single(one => File.ReadAllText(one).Contains(site.Name));
        using var mail = await MimeKit.MimeMessage.LoadAsync(file);
        Assert.Equal("ann@example.org", mail.ReplyTo.ToString());
        Assert.Equal($"{site.Name}@example.org", mail.Headers["X-RcptTo"]);
        Assert.Contains("Ann 🌱", mail.TextBody);
        Assert.Contains("Hi\n.\nBcc: x@example.org", mail.TextBody.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task The_starters_posts_are_neither_served_nor_exported()
    {
        await using var site = await TestSite.CreateAsync("sqlite starter");
        site.Settings["StaticRoot"] = ".";
        site.Settings["ContentTypes:db"] = "application/octet-stream";
        await using var target = await TestSite.CreateAsync("sqlite empty");
        var visitor = await site.ServeAsync();

        Assert.Equal(303, (await PostAsync(visitor)).Status);
        Assert.Equal(404, await visitor.StatusAsync("/forms.db"));
        Assert.Contains("cannot take a post", (await site.RunAsync("export", target.PathOf("out"))).Error);
        Assert.Empty(Directory.GetFiles(target.PathOf("out"), "*.db*"));
    }

    [Theory]
    [InlineData("postgresql")]
    [InlineData("mysql")]
    [Trait(Needs.Trait, Needs.Server)]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task An_editor_with_only_a_login_adds_a_picture_a_link_and_a_form_to_two_nodes(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        await using var forms = await TestSite.CreateAsync(database + " empty");
        var editorUrl = site.Account("SELECT, INSERT, UPDATE, DELETE");
        var posterUrl = forms.Account("INSERT");
        site.Settings["Forms:Database"] = posterUrl;
        site.Clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(DateTimeOffset.UtcNow);
        site.Variables["PageLookup__Database"] = site.Account("SELECT");
        Visitor[] nodes = [await site.ServeAsync(), await site.ServeAsync()];

        forms.Sql("CREATE TABLE form_swap (postId VARCHAR(64) UNIQUE, variety VARCHAR(50) NOT NULL)");
        if (database == "postgresql")
        {
            forms.Sql($"GRANT INSERT ON form_swap TO {new Uri(posterUrl).UserInfo.Split(':')[0]}");
        }

        using var editor = site.Address(editorUrl).Connector(Access.Write)();
        var photo = File.ReadAllBytes(Path.Combine(Setup.Repository, "templates/assets/beans.jpg"));
        Dapper.SqlMapper.Execute(
            editor,
            """
            INSERT INTO cgiapp_files (path, content) VALUES ('img/bean.jpg', @photo);
            INSERT INTO cgiapp_site (pageId, lang, title, body)
              VALUES ('en/swap', 'en', 'Swap', '![Beans](/img/bean.jpg)

            {{< form swap >}}');
            INSERT INTO cgiapp_menus (menu, position, link) VALUES ('footer', 3, 'page:en/swap')
            """,
            new { photo }
        );

        foreach (var node in nodes)
        {
            await node.UntilAsync("/en/swap", reply => reply.Text.Contains("<form class"));
            await using var browser = await Chromium.StartAsync(node.Origin);
            var tab = await browser.OpenAsync("/en/about");
            await tab.SetViewportSizeAsync(320, 600);
            await tab.ClickAsync("footer a:text('Swap')");
            await tab.Locator(".prose img").EvaluateAsync("picture => picture.decode()");
            await tab.GetByLabel("variety").FillAsync("Runner bean");
            await tab.ClickAsync(".form button");

            Assert.Contains("Thank you", await tab.InnerTextAsync(".form-sent"));
            await Chromium.UntilLoadedAsync(tab);
            Assert.Empty(await Chromium.ViolationsAsync(tab));
            Assert.Empty(browser.Errors);
        }

        Assert.Equal(["Runner bean"], forms.Query<string>("SELECT variety FROM form_swap"));
    }

    private static FormUrlEncodedContent Fields((string Name, string Text)[] changes)
    {
        Dictionary<string, string> fields = new()
        {
            ["_form"] = "contact",
            ["name"] = "Ann 🌱",
            ["email"] = "ann@example.org",
            ["message"] = "<b>'Hi'\r\nthere",
        };
        Array.ForEach(changes, change => fields[change.Name] = change.Text);
        return new(fields);
    }

    private static Task<Reply> PostAsync(Visitor visitor, params (string, string)[] changes) =>
        visitor.SendAsync("POST", "/de/kontakt", Fields(changes));

    private static async Task<TestSite> CreateAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Template("{{ body | markdown }}");
        Caching.EvictionTests.AgeTemplates(site);
        site.Page("de/kontakt", 1);
        site.Sql("UPDATE cgiapp_pages SET body = '{{< form contact >}}'");
        site.Sql("INSERT INTO cgiapp_values VALUES ('de', NULL, 'form.contact.name', 'Ihr Name')");
        site.Sql(Table);
        site.Settings["Forms:Database"] = site.Url;
        return site;
    }
}
