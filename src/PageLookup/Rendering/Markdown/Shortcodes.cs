using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;

namespace PageLookup.Rendering.Markdown;

/// <summary>The Markdown within a shortcode, as HTML. A single line prints without a paragraph round it.</summary>
internal sealed class ShortcodeInner(string blocks, bool isOneLine)
    : HtmlString(isOneLine ? WithoutParagraph(blocks) : blocks)
{
    /// <summary>What the <c>markdown</c> filter gives for it.</summary>
    public string Blocks => blocks;

    private static string WithoutParagraph(string html) =>
        html.StartsWith("<p>", StringComparison.Ordinal) && html.EndsWith("</p>\n", StringComparison.Ordinal)
            ? html[3..^5]
            : html;
}

/// <summary>
/// The shortcodes of one text. Each is swapped for a placeholder while the Markdown round it is rendered and
/// sanitised, since its own template is trusted.
/// </summary>
internal sealed partial class Shortcodes
{
    private readonly RenderContext context;
    private readonly MarkdownRenderer renderer;
    private readonly string source;
    private readonly List<(ShortcodeTag Tag, StoredTemplate? Template)> calls = [];

    public Shortcodes(RenderContext context, MarkdownRenderer renderer, string markdown)
    {
        this.context = context;
        this.renderer = renderer;
        source = markdown;
        var text = new StringBuilder();
        var copied = 0;
        foreach (var tag in ShortcodeTag.In(markdown, context.Deadline).Where(tag => tag.Start >= copied))
        {
            var template = tag.IsEnd ? null : TemplateOf(tag.Name);
            text.Append(markdown[copied..tag.Start]).Append(ShortcodeTag.Placeholder(calls.Count));
            calls.Add((tag, template));
            copied = template is null ? tag.End : (tag.Closer ?? tag).End;
        }

        Markdown = calls.Count == 0 ? markdown : text.Append(markdown[copied..]).ToString();
    }

    /// <summary>The text with a placeholder for each outermost shortcode.</summary>
    public string Markdown { get; }

    /// <summary>The text with only the words within its shortcodes, for a summary or a table of contents.</summary>
    public static string Omit(RenderContext context, string markdown)
    {
        var text = new StringBuilder();
        var copied = 0;
        foreach (
            var tag in ShortcodeTag.In(markdown, context.Deadline).Where(tag => Find(context, tag.Name) is not null)
        )
        {
            text.Append(markdown[copied..tag.Start]);
            copied = tag.End;
        }

        return text.Append(markdown[copied..]).ToString();
    }

    /// <summary>Renders each shortcode into its place in the HTML of <see cref="Markdown"/>.</summary>
    public async ValueTask<string> FillAsync(string html)
    {
        if (calls.Count == 0)
        {
            return html;
        }

        List<string> outputs = [];
        foreach (var (tag, template) in calls)
        {
            outputs.Add(template is null ? Html.Escape(tag.Text) : await context.InPlace(RenderAsync(tag, template)));
        }

        string OutputOf(Match placeholder) => outputs[ShortcodeTag.NumberOf(placeholder)];
        string TextOf(Match placeholder) => WebUtility.HtmlDecode(OutputOf(placeholder)).Trim();

        // Within a tag, as in [text]({{< ref "a" >}}), the output is only ever text, and a safe link.
        html = HtmlLinks.Rewrite(html, url =>
            ShortcodeTag.Placeholders.Replace(url, TextOf) is var filled && HtmlLinks.IsSafe(filled) ? filled : null
        );
        return TagOrText()
            .Replace(html, part => part switch
                {
                    _ when ShortcodeTag.Placeholders.Match(part.Value) is { Success: true } alone
                            && IsBlock(alone, part) => OutputOf(alone),
                    { Value: ['<', ..] } when !part.Groups["alone"].Success => ShortcodeTag.Placeholders.Replace(
                        part.Value,
                        one => Html.Escape(TextOf(one))
                    ),
                    _ => ShortcodeTag.Placeholders.Replace(part.Value, OutputOf),
                });
    }

    private static StoredTemplate? Find(RenderContext context, string name)
    {
        var template = context.Renderer.Store.Get(new TemplateName("shortcodes/" + name));
        context.Dependencies.Read(template.Files);
        return template.Error?.Cause == TemplateStore.NoSuchFile ? null : template;
    }

    // A shortcode that is a paragraph by itself takes the paragraph's place.
    private bool IsBlock(Match placeholder, Match paragraph) =>
        placeholder.Length == paragraph.Groups["alone"].Length
        && calls[ShortcodeTag.NumberOf(placeholder)].Template is not null;

    private StoredTemplate? TemplateOf(string name)
    {
        var template = Find(context, name);
        if (template is null)
        {
            context.Report?.Invoke(TextProblem.UnknownShortcode, name);
        }

        return template;
    }

    private async ValueTask<string> RenderAsync(ShortcodeTag tag, StoredTemplate template)
    {
        if (context.Depth > TemplateLimits.Embedding)
        {
            throw new LimitException(
                $"Shortcodes are nested more than {TemplateLimits.Embedding} deep, at '{tag.Name}'. "
                    + "Does one include itself?"
            );
        }

        context.Deadline.ThrowIfCancellationRequested();
        context.Depth++;
        try
        {
            var inner = tag.Closer is null ? "" : source[tag.End..tag.Closer.Start];
            var parameters = context.Renderer.NewParameters(context, context.Page);
            parameters["args"] = tag.Arguments();
            parameters["inner"] = new ShortcodeInner(await renderer.ToHtmlAsync(inner), !inner.Contains('\n'));
            return (await context.Use(template).RenderAsync(new TemplateScope(context, parameters))).TrimEnd(
                '\r',
                '\n'
            );
        }
        finally
        {
            context.Depth--;
        }
    }

    [GeneratedRegex("<p>(?<alone>[0-9a-z]+)</p>|<[^<>]*>|[^<]+")]
    private static partial Regex TagOrText();
}
