using System.Text;
using PageLookup.Rendering;

namespace PageLookup.Publishing;

/// <summary>A template with its parameters, ready to be rendered.</summary>
internal sealed record PreparedView(RenderContext Context, TemplateParameters Parameters, Func<StoredTemplate> Template)
{
    public int Status { get; init; } = 200;

    private Encoding Charset =>
        Context.Settings.Charset switch
        {
            "utf-8" => Encoding.UTF8,
            var name => TextEncodings.Find(name)
                ?? throw new InvalidOperationException($"'{name}' is not a known charset."),
        };

    /// <summary>Renders a visitor's page on a thread of its own, so that a slow one holds up no other.</summary>
    public async Task<Answer.Content> RenderAsideAsync(RenderThreads threads)
    {
        // An application's code may wait for long, and gives the thread back meanwhile.
        Context.IsSynchronous = !Context.Registrations.MayWait;
        return await await threads.RunAsync(() => RenderAsync().AsTask());
    }

    /// <summary>Renders a command's page on the caller's thread.</summary>
    public ValueTask<Answer.Content> RenderHereAsync()
    {
        var isInProcess = Context.Site?.Snapshot.Schema.Dialect.IsInProcess == true;
        Context.IsSynchronous = isInProcess && !Context.Registrations.MayWait;
        return RenderAsync();
    }

    public ValueTask<string> RenderTextAsync() => Context.Renderer.RenderAsync(Template(), Parameters, Context);

    public async ValueTask<Answer.Content> RenderAsync()
    {
        var template = Template();
        var text = await Context.Renderer.RenderAsync(template, Parameters, Context);
        var charset = template.Format.IsHtml ? Charset : Encoding.UTF8;
        var bytes = TextEncodings.EncodeHtml(text, charset);
        if (Context.Page is { } page && Status == 200 && Context.Settings.Expiry)
        {
            Context.Dependencies.KeepInBrowsersFor(ChangeFrequency.Lifetime(page.Row.Changefreq));
        }

        return new Answer.Content(
            Status,
            new Body(bytes, $"{template.Format.MediaType}; charset={charset.WebName}"),
            Context.Dependencies
        )
        {
            Language = Context.Language.Parts?.ToString(),
        };
    }
}
