using System.Text;
using PageLookup.Common;
using PageLookup.Pages;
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

    /// <summary>
    /// Renders without awaiting, if the database is in this process and no application's code takes part.
    /// </summary>
    public PreparedView WithoutWaiting()
    {
        Context.IsSynchronous =
            Context.Site?.Snapshot.Schema.Dialect.IsInProcess == true && !Context.Registrations.MayWait;
        return this;
    }

    public ValueTask<string> RenderTextAsync() => Context.Renderer.RenderAsync(Template(), Parameters, Context);

    public async ValueTask<Answer.Content> RenderAsync()
    {
        var template = Template();
        var text = await Context.Renderer.RenderAsync(template, Parameters, Context);
        var charset = template.Format.IsHtml ? Charset : Encoding.UTF8;
        var bytes = TextEncodings.EncodeHtml(text, charset);
        if (Context.Page is { } page)
        {
            Context.Dependencies.WithdrawAt(page.Row.LiveUntil);
            if (Status == 200 && Context.Settings.Expiry)
            {
                Context.Dependencies.KeepInBrowsersFor(ChangeFrequency.Lifetime(page.Row.Changefreq));
            }
        }

        return new Answer.Content(
            Status,
            new Body(bytes, $"{template.Format.MediaType}; charset={charset.WebName}"),
            Context.Dependencies
        )
        {
            Language = Context.Language.Parts?.ToString(),
            StoredId = Context.Page?.Row.StoredId,
        };
    }
}
