using System.Globalization;
using Microsoft.AspNetCore.Html;
using PageLookup.Objects;
using PageLookup.Rendering.Markdown;
using PageLookup.Rendering.Markdown.Writing;
using Scriban.Runtime;

namespace PageLookup.Rendering.Scriban;

/// <summary>The filters for Markdown, links, dates, numbers and messages.</summary>
internal static class TextFilters
{
    private const int DefaultSummaryLetters = 160;

    public static void AddTo(ScriptObject builtins)
    {
        void Add(string name, Func<SafeContext, ScriptArray, object?> run) =>
            builtins.SetValue(name, Function.Of(run), readOnly: true);

        Add("raw", (context, arguments) => new Verbatim(context.Text(arguments, 0)));
        Add("url", (context, arguments) => context.Render.Urls.Path(context.Text(arguments, 0)));
        Add("link", (context, arguments) => context.Render.Urls.Link(context.Text(arguments, 0)));
        Add("absolute_url", AbsoluteUrl);
        Add("headings", Headings);
        Add("summary", Summary);
        Add("first_image", FirstImage);
        Add("json", (context, arguments) => new Verbatim(JsonText.Of(context, arguments.FirstOrDefault())));
        Add("markdown_escape", (context, arguments) =>
            MarkdownText.Escape(HtmlText.OnOneLine(context.Text(arguments, 0)))
        );
        Add("message", Message);
        Add("rfc3339", (_, arguments) => Stamp(arguments, "yyyy-MM-dd'T'HH:mm:ss'Z'"));
        Add("rfc822", (_, arguments) => Stamp(arguments, "ddd, dd MMM yyyy HH:mm:ss '+0000'"));
        Add("local_date", (context, arguments) =>
            LocalFormat.Date(arguments.FirstOrDefault(), context.Text(arguments, 1), context.Culture)
        );
        Add("local_number", (context, arguments) =>
            LocalFormat.Number(
                arguments.FirstOrDefault(),
                Cell.Integer(arguments.ElementAtOrDefault(1)),
                context.Culture
            )
        );
        builtins.SetValue("markdown", new Function(MarkdownAsync), readOnly: true);
    }

    private static async ValueTask<object?> MarkdownAsync(SafeContext context, ScriptArray arguments)
    {
        if (arguments.FirstOrDefault() is ShortcodeInner inner)
        {
            return new HtmlString(inner.Blocks);
        }

        var options = new Member("markdown") { NamedArguments = Function.Named(arguments) };
        var html = await new MarkdownRenderer(context.Render, options.Count("image_width")).ToHtmlAsync(
            context.Text(arguments, 0)
        );
        var wraps = options.Flag("wrap_tables");
        html = wraps ? HtmlText.WithWrappedTables(html) : html;
        return new HtmlString(options.Flag("focusable") ? HtmlText.WithFocusableBlocks(html, wraps) : html);
    }

    private static object? Headings(SafeContext context, ScriptArray arguments)
    {
        var headings = arguments.FirstOrDefault() is IHtmlContent html
            ? HtmlText.Headings(Html.Text(html))
            : new MarkdownRenderer(context.Render).HeadingsOf(context.Text(arguments, 0));
        return context.Import(
            headings.ConvertAll(heading => new Dictionary<string, object?>
            {
                ["level"] = heading.Level,
                ["id"] = heading.Id,
                ["text"] = heading.Text,
            })
        );
    }

    private static string Summary(SafeContext context, ScriptArray arguments)
    {
        var letters = int.CreateSaturating(Cell.Integer(arguments.ElementAtOrDefault(1)) ?? DefaultSummaryLetters);
        var text = arguments.FirstOrDefault() is IHtmlContent html
            ? HtmlText.Plain(Html.Text(html))
            : new MarkdownRenderer(context.Render).StartOf(context.Text(arguments, 0), Math.Max(letters, 0));
        return Letters.Summary(text, letters);
    }

    private static object AbsoluteUrl(SafeContext context, ScriptArray arguments)
    {
        var urls = context.Render.Urls;
        if (arguments.FirstOrDefault() is not IHtmlContent html)
        {
            var link = context.Text(arguments, 0);
            return link.Length == 0 ? "" : urls.WithOrigin(urls.Link(link));
        }

        var ownUrl =
            arguments.Count > 1 ? urls.Link(context.Text(arguments, 1)) : urls.Path(context.Render.Page?.PageId ?? "");
        return new HtmlString(HtmlLinks.Rewrite(Html.Text(html), link => urls.Resolve(link, ownUrl)));
    }

    // The sites that show a shared link take no drawing and no inline picture.
    private static string? FirstImage(SafeContext context, ScriptArray arguments) =>
        HtmlLinks
            .ImagesIn(context.Text(arguments, 0))
            .Select(context.Resolve)
            .FirstOrDefault(url =>
                url.StartsWith("http", StringComparison.Ordinal)
                && !TypedUrls.Split(url).Path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            );

    private static string Message(SafeContext context, ScriptArray arguments) =>
        Messages.Format(context.Text(arguments, 0), Function.Named(arguments) ?? [], context.Render.Language);

    private static string Stamp(ScriptArray arguments, string format) =>
        Cell.Date(arguments.FirstOrDefault())?.ToString(format, CultureInfo.InvariantCulture) ?? "";
}
