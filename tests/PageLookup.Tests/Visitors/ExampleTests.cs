using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;
using PageLookup.Example;

namespace PageLookup.Tests.Visitors;

public sealed class ExampleTests : IDisposable
{
    private readonly string data = Directory.CreateTempSubdirectory("pagelookup-").FullName;

    [Fact]
    public async Task Two_tabs_send_their_own_forms_and_the_unsubscribe_link_cannot_be_changed()
    {
        await using var app = new Node(data);
        await using var browser = await Chromium.StartAsync(app.Origin);
        var (english, german) = (await browser.OpenAsync("/en/contact"), await browser.OpenAsync("/de/contact"));
        foreach (var (tab, text) in new[] { (english, "Hello <b>"), (german, "Grüß Gott") })
        {
            await tab.FillAsync("[name=email]", "reader+1@example.org");
            await tab.FillAsync("[name=text]", text);
        }

        await Task.WhenAll(english.ClickAsync("button"), german.ClickAsync("button"));
        await Assertions.Expect(german.Locator("h1")).ToHaveTextAsync("Stimmt das so?");
        await english.GetByText("Send", new() { Exact = true }).ClickAsync();
        await Assertions
            .Expect(english.GetByRole(AriaRole.Status))
            .ToHaveTextAsync("Thank you. We received: Hello <b>");
        await german.ClickAsync("button");
        await Assertions
            .Expect(german.GetByRole(AriaRole.Status))
            .ToHaveTextAsync("Danke. Wir haben erhalten: Grüß Gott");
        await german.ReloadAsync();
        await Assertions.Expect(german.GetByRole(AriaRole.Status)).ToHaveCountAsync(0);

        await german.GetByText("Abmelden").ClickAsync();
        await Assertions.Expect(german.Locator("main strong")).ToHaveTextAsync("reader+1@example.org");
        await german.GotoAsync(german.Url.Replace("reader", "other"));
        await Assertions.Expect(german.Locator("h1")).ToHaveTextAsync("Dieser Link funktioniert nicht");
        await german.GotoAsync("/de/archive?year=2026&month=3");
        await Assertions.Expect(german.Locator("main strong")).ToHaveTextAsync("März 2026");
        Assert.Equal(400, (await german.GotoAsync("/de/archive?year=bald")).Status);
        await Assertions.Expect(german.Locator("h1")).ToHaveTextAsync("Diese Adresse ist ungültig");
    }

    [Fact]
    public async Task An_editor_signs_in_and_uploads_a_picture()
    {
        await using var app = new Node(data);
        await using var browser = await Chromium.StartAsync(app.Origin);
        var tab = await browser.OpenAsync("/de/upload");
        await tab.FillAsync("[name=password]", "open-sesame");
        await tab.ClickAsync("button");
        await tab.SetInputFilesAsync(
            "[name=file]",
            new FilePayload
            {
                Name = "Ảnh chụp (1).PNG",
                MimeType = "image/png",
                Buffer = UploadTests.Png,
            }
        );
        await tab.ClickAsync("button");

        await Assertions.Expect(tab.GetByRole(AriaRole.Status)).ToHaveTextAsync("/img/uploads/Anh-chup-1.png");
        await Assertions.Expect(tab.Locator("img")).ToHaveJSPropertyAsync("naturalWidth", 1);
    }

    [Theory]
    [InlineData("two nodes on Redis")]
    [InlineData("a restart")]
    public async Task A_form_goes_on_across(string gap)
    {
        var redis = gap == "a restart" ? null : Setup.Variable("PAGELOOKUP_TEST_REDIS");
        await using var first = new Node(data, redis);
        using var visitor = new Visitor(first.Origin, null);
        Assert.Null((await visitor.GetAsync("/en/home"))["Set-Cookie"]);
        var start = await visitor.TextAsync("/en/contact");
        Assert.Contains(
            "Please give an email",
            (await visitor.PostAsync("/en/contact", [.. Hidden(start), ("email", "nonsense")])).Text
        );
        var review = await visitor.PostAsync(
            "/en/contact",
            [.. Hidden(start), ("email", "reader@example.org"), ("text", "Still here")]
        );
        if (redis is null)
        {
            await first.DisposeAsync();
        }

        await using var second = new Node(redis is null ? data : Path.Combine(data, "other"), redis);
        using var later = new Visitor(second.Origin, null, visitor.Cookies);
        Assert.Equal((302, "/en/sent"), (await later.PostAsync("/en/contact/send", Hidden(review.Text))).Redirect);
        Assert.Contains("We received: Still here", await (redis is null ? later : visitor).TextAsync("/en/sent"));
        Assert.Contains("Please start again", (await later.PostAsync("/en/contact/send", Hidden(review.Text))).Text);
    }

    public void Dispose() => Directory.Delete(data, recursive: true);

    private static (string, string)[] Hidden(string html) =>
        [
            .. Regex
                .Matches(html, "type=\"hidden\" name=\"(.*?)\" value=\"(.*?)\"")
                .Select(field => (field.Groups[1].Value, field.Groups[2].Value)),
        ];

    private sealed class Node : WebApplicationFactory<EditorPassword>
    {
        private readonly string folder;
        private readonly string redis;

        public Node(string folder, string redis = null)
        {
            (this.folder, this.redis) = (folder, redis);

            // The overload that takes a port sets it while the server may already be starting.
            UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
            StartServer();
        }

        public string Origin => ClientOptions.BaseAddress.GetLeftPart(UriPartial.Authority);

        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            builder
                .UseSetting("Example:Data", folder)
                .UseSetting("Example:Password", "open-sesame")
                .ConfigureLogging(logging => logging.ClearProviders());
            if (redis is not null)
            {
                builder.UseSetting("Example:Redis", redis);
            }
        }
    }
}
