using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PageLookup.Tests.Example;

public sealed class EditorTests : IDisposable
{
    private readonly string data = Directory.CreateTempSubdirectory("pagelookup-").FullName;

    [Fact]
    [Trait(Needs.Trait, Needs.Browser)]
    public async Task An_editor_uploads_one_file_and_hears_of_each_failure_in_their_language()
    {
        await using var app = new ExampleNode(data);
        await using var browser = await Chromium.StartAsync(app.Origin);
        var tab = await browser.OpenAsync("/de/upload");
        var outcome = tab.GetByRole(AriaRole.Status);
        async Task UploadAsync(string name, byte[] bytes, string expected)
        {
            await tab.SetInputFilesAsync(
                "#file",
                new FilePayload
                {
                    Name = name,
                    MimeType = "image/png",
                    Buffer = bytes,
                }
            );
            await tab.DblClickAsync("#upload button");
            await Expect(outcome).ToContainTextAsync(expected);
        }

        await tab.FillAsync("#password", "wrong");
        await tab.PressAsync("#password", "Enter");
        await Expect(tab.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Das Passwort stimmt nicht.");
        await tab.FillAsync("#password", ExampleNode.Password);
        await tab.PressAsync("#password", "Enter");
        await UploadAsync("Ảnh chụp (1).PNG", Visitors.UploadTests.Png, "/img/uploads/Anh-chup-1.png");
        await Expect(tab.Locator("img")).ToHaveJSPropertyAsync("naturalWidth", 1);
        await Expect(outcome.GetByRole(AriaRole.Link)).ToHaveAttributeAsync("href", "/img/uploads/Anh-chup-1.png");

        var held = new TaskCompletionSource<IRoute>();
        await tab.RouteAsync("**/_pagelookup/upload", held.SetResult, new() { Times = 1 });
        var slow = UploadAsync("a.png", [1, 2, 3], "Ordner");
        var route = await held.Task;
        await Expect(tab.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await Expect(tab.Locator("#upload button")).ToBeDisabledAsync();
        await route.FulfillAsync(new() { Status = 409 });
        await slow;
        await UploadAsync("a.png", [1, 2, 3], "kein vollständiges Bild");
        await UploadAsync("a.gif", TestPictures.Fixture("blinking.gif"), "keine GIFs");

        await tab.Context.SetOfflineAsync(true);
        await UploadAsync("a.png", Visitors.UploadTests.Png, "Verbindung");
        await tab.Context.SetOfflineAsync(false);

        var other = await browser.OpenAsync("/en/upload");
        await other.GetByText("Sign out").ClickAsync();
        await Expect(other.Locator("#password")).ToBeVisibleAsync();
        await UploadAsync("a.png", Visitors.UploadTests.Png, "nicht mehr angemeldet");
        await Expect(tab.Locator("img")).ToHaveCountAsync(0);
        Assert.Single(Directory.GetFiles(Path.Combine(data, "public/img/uploads")));

        using var stranger = new Visitor(app.Origin, null);
        var refusal = await stranger.PostAsync("/_pagelookup/upload");
        Assert.Equal(401, refusal.Status);
        Assert.Equal("""{"status":"Uploads need a signed-in user."}""", refusal.Text);
    }

    [Fact]
    public async Task The_archive_checks_its_query_and_keeps_it_across_languages()
    {
        await using var app = new ExampleNode(data);
        using var visitor = new Visitor(app.Origin, null);
        var page = await visitor.TextAsync("/de/archive?year=2026&month=3");
        Assert.Contains("März 2026", page);
        Assert.Contains("\"/en/archive?year=2026&amp;month=3\"", page);
        var refusal = await visitor.GetAsync("/de/archive?year=bald");
        Assert.Equal(400, refusal.Status);
        Assert.Contains("Diese Adresse ist ungültig", refusal.Text);
    }

    [Fact]
    public async Task A_copy_of_the_cookies_is_refused_after_signing_out_and_after_a_new_password()
    {
        await using var app = new ExampleNode(data);
        using var editor = new Visitor(app.Origin, null);
        async Task PostAsync(string path) =>
            await editor.PostAsync(
                path,
                ("password", ExampleNode.Password),
                (
                    "__RequestVerificationToken",
                    Regex.Match(await editor.TextAsync("/en/upload"), "Token\" value=\"(.+?)\"").Groups[1].Value
                )
            );
        async Task<int> UploadAsync(ExampleNode node, string cookies)
        {
            using var thief = new Visitor(node.Origin, null);
            return (await thief.SendAsync("POST", "/_pagelookup/upload", null, ("Cookie", cookies))).Status;
        }

        await PostAsync("/en/upload");
        var copy = editor.Cookies.GetCookieHeader(new Uri(app.Origin));
        Assert.Equal(400, await UploadAsync(app, copy));
        await using var renewed = new ExampleNode(data, ("Password", "another"));
        Assert.Equal(401, await UploadAsync(renewed, copy));
        await PostAsync("/en/upload/sign-out");
        Assert.Equal(401, await UploadAsync(app, copy));
    }

    public void Dispose() => Directory.Delete(data, recursive: true);
}
