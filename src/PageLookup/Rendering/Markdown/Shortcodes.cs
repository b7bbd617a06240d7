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

/// <summary>One call of a shortcode, as its template sees it.</summary>
/// <param name="Id">A number that no other call in the page has.</param>
/// <param name="Index">Its place among the calls of its text, from 0.</param>
/// <param name="Parent">The call that it is within.</param>
internal sealed record ShortcodeCall(long Id, long Index, ShortcodeCall? Parent)
{
    public Dictionary<string, object?> Members =>
        new()
        {
            ["id"] = Id,
            ["index"] = Index,
            ["parent"] = Parent?.Members,
        };
}

/// <summary>
/// A text and its shortcodes. Each is swapped for a placeholder while the Markdown round it is rendered and
/// sanitised, since its own template is trusted.
/// </summary>
internal sealed partial class Shortcodes
{
    private readonly RenderContext context;
    private readonly string source;
    private readonly List<ShortcodeTag> tags;
    private readonly Dictionary<int, StoredTemplate> calls = [];

    public Shortcodes(RenderContext context, string markdown)
    {
        this.context = context;
        source = markdown;
        tags = ShortcodeTag.In(markdown);
        Flat = Parse(tags.Count == 0 ? markdown : ShortcodeTag.WithPlaceholders(markdown));
        if (tags.Count > 0)
        {
            ShortcodeTag.Pair(tags, Flat);
        }
    }

    /// <summary>The text with a placeholder for each tag, and the words between them in place.</summary>
    public Document Flat { get; }

    /// <summary>A text from that document, in which only the tags that have no template show.</summary>
    public string WithoutCalls(string text)
    {
        string ShownOf(ShortcodeTag tag) => tag.IsInCode || Find(context, tag.Name) is null ? tag.Text : "";
        return tags.Count == 0
            ? text
            : HtmlText.OnOneLine(ShortcodeTag.Placeholders.Replace(text, one => ShownOf(TagOf(one))));
    }

    /// <summary>Some code as it was typed.</summary>
    public string WithTags(string code) => ShortcodeTag.Placeholders.Replace(code, one => TagOf(one).Text);

    /// <summary>Finds the outermost calls, and gives the text with one placeholder for each.</summary>
    public Document FindCalls()
    {
        if (tags.Count == 0)
        {
            return Flat;
        }

        var text = new StringBuilder();
        var copied = 0;
        foreach (var (number, tag) in tags.Index().Where(one => one.Item.Start >= copied))
        {
            text.Append(source[copied..tag.Start]).Append(ShortcodeTag.Placeholder(number));
            copied = tag.End;
            if (!tag.IsEnd && !tag.IsInCode && TemplateOf(tag.Name) is { } template)
            {
                calls[number] = template;
                copied = (tag.Closer ?? tag).End;
            }
        }

        return Parse(text.Append(source[copied..]).ToString());
    }

    /// <summary>Renders each call into its place.</summary>
    /// <param name="html">The HTML of what <see cref="FindCalls"/> gave.</param>
    /// <param name="renderer">Renders what is within a call.</param>
    /// <param name="parent">The call that this text is within.</param>
    public async ValueTask<string> FillAsync(string html, MarkdownRenderer renderer, ShortcodeCall? parent)
    {
        if (tags.Count == 0)
        {
            return html;
        }

        Dictionary<int, string> outputs = [];
        foreach (var (number, template) in calls)
        {
            var call = new ShortcodeCall(++context.Texts.Calls, outputs.Count, parent);
            outputs[number] = await context.InPlace(RenderAsync(tags[number], template, renderer, call));
        }

        string OutputOf(Match one) =>
            outputs.GetValueOrDefault(ShortcodeTag.NumberOf(one)) ?? Html.Escape(TagOf(one).Text);
        string TextOf(Match one) => WebUtility.HtmlDecode(OutputOf(one)).Trim();
        string? UrlOf(string url) =>
            ShortcodeTag.Placeholders.Replace(url, TextOf) is var filled && (filled == url || HtmlLinks.IsSafe(filled))
                ? filled
                : null;

        // Within a tag, as in [text]({{< ref "a" >}}), the output is only ever text, and a safe link.
        return TagOrText()
            .Replace(HtmlLinks.Rewrite(html, UrlOf), part => part switch
                {
                    _ when AreCalls(part.Groups["lines"]) => ShortcodeTag.Placeholders.Replace(
                        part.Groups["lines"].Value,
                        OutputOf
                    ),
                    { Value: ['<', ..] } when !part.Groups["lines"].Success => ShortcodeTag.Placeholders.Replace(
                        part.Value,
                        one => Html.Escape(TextOf(one))
                    ),
                    _ => ShortcodeTag.Placeholders.Replace(part.Value, OutputOf),
                });
    }

    private Document Parse(string markdown) => context.Renderer.Documents.Of(markdown, context.Deadline);

    private ShortcodeTag TagOf(Match placeholder) => tags[ShortcodeTag.NumberOf(placeholder)];

    private static StoredTemplate? Find(RenderContext context, string name)
    {
        var template = context.Renderer.Store.Get(new TemplateName("shortcodes/" + name));
        context.Dependencies.Read(template.Files);
        return template.Error?.Cause == TemplateStore.NoSuchFile ? null : template;
    }

    // A paragraph that has nothing but a call on each line gives them its place.
    private bool AreCalls(Group lines) =>
        lines.Success
        && lines
            .Value.Split('\n')
            .All(line =>
                ShortcodeTag.Placeholders.Match(line) is { Success: true } one
                && one.Length == line.Length
                && calls.ContainsKey(ShortcodeTag.NumberOf(one))
            );

    private StoredTemplate? TemplateOf(string name)
    {
        var template = Find(context, name);
        if (template is null)
        {
            context.Report?.Invoke(TextProblem.UnknownShortcode, name);
        }

        return template;
    }

    private async ValueTask<string> RenderAsync(
        ShortcodeTag tag,
        StoredTemplate template,
        MarkdownRenderer renderer,
        ShortcodeCall call
    )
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
            if (!parameters.Values.ContainsKey("shortcode"))
            {
                parameters["shortcode"] = call.Members;
            }

            parameters["inner"] = new ShortcodeInner(await renderer.RenderAsync(inner, call), !inner.Contains('\n'));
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

    [GeneratedRegex("<p>(?<lines>[0-9a-z\\n]+)</p>|<[^<>]*>|[^<]+")]
    private static partial Regex TagOrText();
}
