using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PageLookup.Tests.Example;

public sealed class ContactTests : IDisposable
{
    private readonly string data = Directory.CreateTempSubdirectory("pagelookup-").FullName;

    // All tests share the mail server, so each has a sender of its own.
    private readonly string sender = $"reader+{Guid.NewGuid():N}@example.org";

    [Fact]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task Each_mistake_is_marked_at_its_field_and_the_text_is_kept()
    {
        await using var app = new ExampleNode(data);
        await using var browser = await Chromium.StartAsync(app.Origin);
        var tab = await browser.OpenAsync("/de/contact");
        await tab.SetViewportSizeAsync(390, 800);
        var text = new string('ü', 2100);
        await FillAsync(tab, "nonsense", text);
        await Expect(tab.Locator("#email[aria-invalid]")).ToBeFocusedAsync();
        await Expect(tab.Locator("#email")).ToHaveAccessibleDescriptionAsync(new Regex("^Das ist keine"));
        await Expect(tab.Locator("#text")).ToHaveAccessibleDescriptionAsync(new Regex(@"2\.100 Zeichen.*2\.000"));
        Assert.Empty((await tab.RunAxe()).Violations);

        await tab.GetByText("English").ClickAsync();
        await Expect(tab.Locator("#text")).ToHaveValueAsync(text);
        await FillAsync(tab, sender, text[..2000]);
        Assert.Equal(390, await tab.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await tab.GetByText("Edit").ClickAsync();
        await Expect(tab.Locator("#email:not([aria-invalid])")).ToHaveValueAsync(sender);
        await FillAsync(tab, sender, "Grüß\nGott");
        await tab.ClickAsync("button");
        await Expect(tab.Locator("h1")).ToHaveTextAsync("Sent");

        var mail = File.ReadAllText(Assert.Single(Directory.GetFiles(Path.Combine(data, "mail"))));
        Assert.Contains("Reply-To: " + sender, mail);
        Assert.Contains(Convert.ToBase64String("Grüß\r\nGott"u8), mail);
        Assert.Empty(browser.Errors);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_message_arrives_once_through_double_clicks_reloads_back_and_other_tabs()
    {
        await using var app = WithMailServer(data);
        await using var browser = await Chromium.StartAsync(app.Origin);
        var english = await browser.OpenAsync("/en/contact");
        var german = await browser.OpenAsync("/de/contact");
        var editor = await browser.OpenAsync("/en/upload");
        await editor.FillAsync("#password", ExampleNode.Password);
        await editor.ClickAsync("button");
        await Expect(editor.Locator("#file")).ToBeVisibleAsync();

        await FillAsync(english, sender, "Hello <b>");
        await FillAsync(german, "other." + sender, "Hallo");
        var twin = await browser.OpenAsync(english.Url);
        await english.DblClickAsync("button", new() { Delay = 5 });
        await Expect(english.Locator("dd").Last).ToHaveTextAsync("Hello <b>");
        await twin.ClickAsync("button");
        await german.ClickAsync("button");
        await english.ReloadAsync();
        foreach (var tab in new[] { english, english, twin })
        {
            await tab.GoBackAsync();
            await Expect(tab.Locator("h1")).ToHaveTextAsync("Sent");
        }

        await german.GetByText("Abmelden").ClickAsync();
        await Expect(german.Locator("main strong")).ToHaveTextAsync("other." + sender);
        await Expect(german.GetByRole(AriaRole.Status)).ToHaveCountAsync(0);
        await german.ClickAsync("main button");
        await Expect(german.GetByRole(AriaRole.Status)).ToContainTextAsync("Vorführung");
        await english.GetByText("Unsubscribe").ClickAsync();
        await english.GetByText("Deutsch").ClickAsync();
        await Expect(english.Locator("[lang=de] main strong")).ToHaveTextAsync(sender);
        await english.GotoAsync(english.Url.Replace("reader", "other"));
        await Expect(english.Locator("main")).ToContainTextAsync("Der Link wurde verändert.");
        Assert.Equal(1, Delivered(sender));
        Assert.Equal(1, Delivered("other." + sender));
        Assert.DoesNotContain("Cache-Control", app.Log.ToString());
    }

    [Theory]
    [InlineData("two nodes on Redis")]
    [InlineData("a restart")]
    [Trait(Needs.Trait, Needs.Server)]
    public async Task A_form_goes_on_across(string gap)
    {
        var redis = gap == "a restart" ? null : Setup.Variable("PAGELOOKUP_TEST_REDIS");
        await using var first = WithMailServer(data, redis);
        using var visitor = new Visitor(first.Origin, null);
        Assert.Null((await visitor.GetAsync("/en/home"))["Set-Cookie"]);
        var review = await ReviewAsync(visitor);
        if (redis is null)
        {
            await first.DisposeAsync();
        }

        await using var second = WithMailServer(redis is null ? data : Path.Combine(data, "other"), redis);
        using var later = new Visitor(second.Origin, null, visitor.Cookies);
        Visitor[] clicks = redis is null ? [later, later] : [later, visitor, later, visitor];
        await Task.WhenAll(clicks.Select(one => one.GetAsync("/en/contact/review")));
        var replies = await Task.WhenAll(clicks.Select(one => one.PostAsync("/en/contact/send", review)));
        Assert.All(replies, reply => Assert.StartsWith("/en/sent?", reply["Location"]));
        Assert.Contains("Still here", await later.TextAsync(replies[0]["Location"]));
        Assert.Equal(1, Delivered(sender));
    }

    [Fact]
    public async Task A_message_that_is_not_delivered_is_kept_and_not_called_sent()
    {
        await using var app = new ExampleNode(
            data,
            ("Mail:Host", "127.0.0.1"),
            ("Mail:Port", $"{Processes.FreePort()}")
        );
        using var visitor = new Visitor(app.Origin, null);
        var review = await ReviewAsync(visitor);
        var again = await visitor.TextAsync((await visitor.PostAsync("/en/contact/send", review))["Location"]);
        Assert.Contains("could not be sent", again);
        Assert.Contains("Still here", again);
        Assert.Equal((302, "/en/contact"), (await visitor.GetAsync("/en/sent")).Redirect);

        using var stranger = visitor.Another();
        var expired = await stranger.PostAsync("/en/contact/send", review);
        Assert.Equal(409, expired.Status);
        Assert.Contains("Still here</textarea>", expired.Text);
    }

    [Theory, InlineData(true), InlineData(false)]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task A_form_that_was_out_of_date_is_sent_once_and_names_the_cause(bool hasCookie)
    {
        await using var app = new ExampleNode(data);
        await using var browser = await Chromium.StartAsync(app.Origin);
        var tab = await browser.OpenAsync("/en/contact");
        await (
            hasCookie
                ? tab.EvaluateAsync("document.forms[0].cap_form_state.value = 'old'")
                : tab.Context.ClearCookiesAsync()
        );
        await FillAsync(tab, sender, "Once");
        await Expect(tab.GetByRole(AriaRole.Alert)).ToContainTextAsync(hasCookie ? "out of date, so" : "no cookies");
        await FillAsync(tab, sender, "Once");
        await tab.ClickAsync("button");
        await Expect(tab.Locator("h1")).ToHaveTextAsync("Sent");
        await tab.GoBackAsync();

        // The browser will not show the answer to a post again until it is reloaded.
        await Record.ExceptionAsync(() => tab.GoBackAsync());
        for (var attempt = 0; await Record.ExceptionAsync(() => tab.ReloadAsync()) is { } error; attempt++)
        {
            Assert.True(attempt < 100, error.Message);
            await Task.Delay(50);
        }

        await Expect(tab.Locator("h1")).ToHaveTextAsync("Sent");
        Assert.Single(Directory.GetFiles(Path.Combine(data, "mail")));
    }

    [Theory]
    [InlineData("anna@example", "a", 1, "not an email address")]
    [InlineData("anna@-", "a", 1, "not an email address")]
    [InlineData("anna@example.org", "a", 1 << 20, "Please shorten it")]
    [InlineData("anna@example.org", "a", 5 << 20, "far too long")]
    [InlineData("anna@example.org", "a\0", 2, "control character")]
    public async Task What_cannot_be_sent_gets_a_message_in_the_form(
        string email,
        string text,
        int times,
        string message
    )
    {
        await using var app = new ExampleNode(data);
        using var visitor = new Visitor(app.Origin, null);
        var form = await visitor.TextAsync((await visitor.GetAsync("/en/contact"))["Location"]);
        var typed = string.Concat(Enumerable.Repeat(text, times));
        var reply = await visitor.PostAsync("/en/contact", [.. Hidden(form), ("email", email), ("text", typed)]);
        var page = reply.Status == 302 ? await visitor.TextAsync(reply["Location"]) : reply.Text;
        Assert.Contains(message, page);
        Assert.Contains("<textarea", page);
    }

    [Fact]
    public async Task Another_tab_and_a_mail_folder_that_cannot_be_made_are_named()
    {
        await File.WriteAllTextAsync(Path.Combine(data, "mail"), "a file in the way");
        await using var app = new ExampleNode(data);
        using var visitor = new Visitor(app.Origin, null);
        var review = await ReviewAsync(visitor);
        async Task<string> SendAsync() =>
            await visitor.TextAsync((await visitor.PostAsync("/en/contact/send", review))["Location"]);

        Assert.Contains("could not be sent", await SendAsync());
        await visitor.PostAsync("/en/contact", review[0], ("email", sender), ("text", "Changed"));
        Assert.Matches("(?s)changed in another tab.*Still here</textarea>", await SendAsync());
    }

    public void Dispose() => Directory.Delete(data, recursive: true);

    private static ExampleNode WithMailServer(string folder, string redis = null) =>
        new(
            folder,
            ("Mail:Host", "127.0.0.1"),
            ("Mail:Port", Setup.Variable("PAGELOOKUP_TEST_SMTP_PORT")),
            ("Redis", redis)
        );

    private static int Delivered(string address) =>
        Directory
            .GetFiles(Setup.Variable("PAGELOOKUP_TEST_MAILBOX"))
            .Count(file => File.ReadAllText(file).Contains("Reply-To: " + address));

    private static async Task FillAsync(IPage tab, string email, string text)
    {
        await tab.FillAsync("#email", email);
        await tab.FillAsync("#text", text);
        await tab.ClickAsync("button");
        await Chromium.UntilLoadedAsync(tab);
    }

    private static (string, string)[] Hidden(string html) =>
        [
            .. Regex
                .Matches(html, "type=\"hidden\" name=\"(.*?)\" value=\"(.*?)\"")
                .Select(field => (field.Groups[1].Value, WebUtility.HtmlDecode(field.Groups[2].Value))),
        ];

    private async Task<(string, string)[]> ReviewAsync(Visitor visitor)
    {
        var form = await visitor.TextAsync((await visitor.GetAsync("/en/contact"))["Location"]);
        var saved = await visitor.PostAsync(
            "/en/contact",
            [.. Hidden(form), ("email", sender), ("text", "Still here")]
        );
        return Hidden(await visitor.TextAsync(saved["Location"]));
    }
}
