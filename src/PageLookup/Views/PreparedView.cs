using System.Text;
using Microsoft.AspNetCore.Http;
using PageLookup.Caching;
using PageLookup.Pages;
using PageLookup.Rendering;

namespace PageLookup.Views;

/// <summary>A template with its parameters, ready to be rendered.</summary>
internal sealed record PreparedView(
    RenderContext Context,
    TemplateParameters Parameters,
    Func<StoredTemplate> Template,
    int Status = StatusCodes.Status200OK
)
{
    private Encoding Charset =>
        Context.Settings.Charset is var name && name == "utf-8"
            ? Encoding.UTF8
            : Charsets.Find(name) ?? throw new InvalidOperationException($"'{name}' is not a known charset.");

    public ValueTask<string> RenderTextAsync() => Context.Renderer.RenderAsync(Template(), Parameters, Context);

    public async ValueTask<byte[]> RenderBytesAsync() => Charsets.EncodeHtml(await RenderTextAsync(), Charset);

    public async ValueTask<RenderedPage> RenderAsync()
    {
        var (settings, page) = (Context.Settings, Context.Page);
        var body = new Body(
            await RenderBytesAsync(),
            Charset == Encoding.UTF8 ? "text/html; charset=utf-8" : $"text/html; charset={Charset.WebName}"
        );
        var sharing =
            Context.IsPrivate ? Sharing.Private
            : Status == StatusCodes.Status200OK && settings.Expiry ? Sharing.Keep
            : Sharing.Revalidate;
        return new RenderedPage(Status, body, sharing)
        {
            Language = Context.Language.Parts?.ToString(),
            Lifetime = page is null ? null : ChangeFrequency.Lifetime(page.Row.Text("changefreq")),
            NextScheduled = Context.Site?.Snapshot.ValidUntil ?? DateTimeOffset.MaxValue,
            LiveUntil = page?.LiveUntil ?? DateTimeOffset.MaxValue,
            IsFleeting = Context.IsFleeting,
            Files = [.. Context.Files],
        };
    }
}
