using Microsoft.Playwright;

namespace PageLookup.Tests.Support;

/// <summary>The system's Chromium, with one browser profile.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser, IBrowserContext profile) : IAsyncDisposable
{
    /// <summary>What pages have logged as errors, such as a breach of their Content-Security-Policy.</summary>
    public List<string> Errors { get; } = [];

    public static async Task<Chromium> StartAsync(string origin, string locale = "en-GB", bool hasTouch = false)
    {
        Needs.Demand(Needs.Browser);
        var program = Setup.Program("chromium", "chromium-browser", "google-chrome");
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = program, Args = ["--disable-quic", "--no-proxy-server"] }
        );
        return new Chromium(
            playwright,
            browser,
            await browser.NewContextAsync(
                new()
                {
                    BaseURL = origin,
                    Locale = locale,
                    HasTouch = hasTouch,
                }
            )
        );
    }

    /// <summary>What axe finds in a page. Its own runner would load it anew, in two tabs, for every call.</summary>
    public static async Task<string[]> ViolationsAsync(IPage tab)
    {
        if (!await tab.EvaluateAsync<bool>("'axe' in window"))
        {
            await tab.EvaluateAsync(new Deque.AxeCore.Commons.BundledAxeScriptProvider().GetScript());
        }

        return await tab.EvaluateAsync<string[]>(
            """
            async () => (await axe.run({ resultTypes: ['violations'] })).violations
              .map(violation => `${violation.id} ${violation.nodes[0].html} in ${location.pathname}`)
            """
        );
    }

    /// <summary>Asks the page itself, since Playwright's own wait can miss the event on a busy machine.</summary>
    public static Task UntilLoadedAsync(IPage tab) =>
        tab.EvaluateAsync(
            "new Promise(done => document.readyState === 'complete' ? done() : addEventListener('load', () => done()))"
        );

    public async Task<IPage> OpenAsync(string path)
    {
        var tab = await profile.NewPageAsync();
        tab.Console += (_, message) => Errors.AddRange(message.Type == "error" ? [message.Text] : []);
        await tab.GotoAsync(path);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
