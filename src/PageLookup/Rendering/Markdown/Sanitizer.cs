using System.Text;
using System.Text.RegularExpressions;
using AngleSharp;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Ganss.Xss;

namespace PageLookup.Rendering.Markdown;

/// <summary>
/// Removes what is dangerous from an author's HTML. What only looks like a tag is shown as it was typed.
/// </summary>
/// <param name="frames">The origins whose frames are kept.</param>
/// <param name="headingIds">Gives an id to each heading that has none.</param>
internal sealed partial class Sanitizer(IReadOnlyList<string> frames, HeadingIds headingIds)
{
    // These are markup that no page may have. Their words stay, but for the code within the first two.
    private static readonly string[] Forbidden = Words(
        "script style object embed applet param form button select option "
            + "optgroup textarea svg path math link meta base noscript template html head body"
    );

    private static HtmlSanitizerOptions Rules => field ??= CreateRules();

    /// <summary>What it has taken out.</summary>
    public HashSet<string> Removed { get; } = [];

    /// <exception cref="LimitException">The HTML is past a limit.</exception>
    public string Clean(string html, CancellationToken cancellation)
    {
        var closed = EndTag().Matches(html).Select(end => end.Groups[1].Value.ToLowerInvariant()).ToHashSet();
        var lastCommentEnd = html.LastIndexOf("-->", StringComparison.Ordinal);
        var limits = new HtmlLimits();
        var judged = Opening()
            .Replace(html, tag => limits.Count(tag.Groups["name"].Value, Judge(tag, closed, lastCommentEnd)));

        var options = new HtmlParserOptions
        {
            IsScripting = true,
            OnCreated = (_, _) => cancellation.ThrowIfCancellationRequested(),
        };
        using var page = new HtmlParser(options).ParseDocument("<!doctype html><html><body>" + judged);

        // Taking nodes out of a long element is slow, so it is done here, where it can be stopped.
        var unwanted = page.Body!.Descendants().Where(IsUnwanted).ToList();
        foreach (var node in unwanted)
        {
            cancellation.ThrowIfCancellationRequested();
            node.RemoveFromParent();
        }

        Removed.UnionWith(unwanted.OfType<IElement>().Select(element => $"<{element.LocalName}>"));
        foreach (var element in page.Body!.Descendants<IElement>().ToList())
        {
            cancellation.ThrowIfCancellationRequested();
            if (element.LocalName == "iframe")
            {
                Frames.Apply(element, frames, Removed);
            }
            else if (
                element.LocalName is ['h', >= '1' and <= '6']
                && headingIds.Take(element.GetAttribute("id"), element.TextContent) is { } id
            )
            {
                element.Id = id;
            }
        }

        var cleaner = new HtmlSanitizer(Rules);
        cleaner.RemovingTag += (_, removal) => Removed.Add($"<{removal.Tag.LocalName}>");
        cleaner.RemovingAttribute += NoteOrKeep;
        cleaner.SanitizeDom(page, page.Body);
        return page.Body is { } body ? Write(body, cleaner.OutputFormatter) : "";
    }

    private void NoteOrKeep(object? sender, RemovingAttributeEventArgs removal)
    {
        var (tag, attribute) = (removal.Tag.LocalName, removal.Attribute);
        removal.Cancel = tag == "img" && attribute.Name == "src" && HtmlLinks.IsRasterData(attribute.Value);
        if (!removal.Cancel)
        {
            Removed.Add(
                $"{ShortcodeTag.Placeholders.Replace(attribute.Name, "a shortcode as an attribute")} of <{tag}>"
            );
        }
    }

    // The only field is the tick of a task list.
    private static bool IsUnwanted(INode node) =>
        node switch
        {
            IElement { LocalName: "input" } input => !input.Matches("[type=checkbox][disabled]"),
            _ => node is IComment or IElement { LocalName: "script" or "style" },
        };

    // AngleSharp's own writer searches for each next sibling, which takes seconds for a long document.
    private static string Write(IElement body, IMarkupFormatter formatter)
    {
        var html = new StringBuilder();
        var pending = new Stack<object>(body.ChildNodes.Reverse());
        while (pending.TryPop(out var next))
        {
            if (next is not IElement element)
            {
                html.Append(next is IText text ? formatter.Text(text) : next as string);
                continue;
            }

            var isVoid = element.Flags.HasFlag(NodeFlags.SelfClosing);
            html.Append(formatter.OpenTag(element, isVoid));
            pending.Push(formatter.CloseTag(element, isVoid));
            foreach (var child in element.ChildNodes.Reverse())
            {
                pending.Push(child);
            }
        }

        return html.ToString();
    }

    private string Judge(Match tag, HashSet<string> closed, int lastCommentEnd)
    {
        var name = tag.Groups["name"].Value.ToLowerInvariant();
        var isMarkup = closed.Contains(name) || tag.Value.Contains('=');
        if (name == "iframe" && isMarkup)
        {
            // A frame that is left open would take all that follows as its text.
            return tag.Value[1] == '/' ? "" : tag.Value + "</iframe>";
        }

        if (Forbidden.Contains(name) && isMarkup)
        {
            Removed.Add($"<{name}>");
            return name is "script" or "style" && closed.Contains(name) ? tag.Value : "";
        }

        var isComment = tag.Value == "<!--" && tag.Index < lastCommentEnd;
        var isAllowed =
            Rules.AllowedTags.Contains(name) && (isMarkup || (HtmlLimits.NeedsNoEnd(name) && name != "input"));
        return isComment || isAllowed
            ? tag.Value
            : "&lt;" + tag.Value[1..].Replace("<", "&lt;", StringComparison.Ordinal);
    }

    private static string[] Words(string list) => list.Split(' ');

    private static HtmlSanitizerOptions CreateRules()
    {
        var cleaner = new HtmlSanitizer();
        cleaner.AllowedSchemes.UnionWith(["mailto", "tel", "page"]);
        cleaner.AllowedTags.ExceptWith([.. Forbidden, "keygen"]);
        cleaner.AllowedTags.UnionWith(Words("picture source video audio track bdo bdi input iframe"));
        cleaner.AllowedAttributes.UnionWith(
            Words(
                "id class lang dir role aria-label aria-hidden srcset sizes loading "
                    + "controls poster loop muted playsinline preload kind srclang allow allowfullscreen referrerpolicy"
            )
        );
        cleaner.AllowedAttributes.Remove("style");
        cleaner.UriAttributes.Add("poster");
        return new()
        {
            AllowedSchemes = cleaner.AllowedSchemes,
            AllowedTags = cleaner.AllowedTags,
            AllowedAttributes = cleaner.AllowedAttributes,
            UriAttributes = cleaner.UriAttributes,
        };
    }

    // A whole tag, else the start of a comment, else a lone bracket.
    [GeneratedRegex("""</?(?<name>(?>[A-Za-z][^\s/<>]*))(?>[^<>"'=]+|=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["']))*>|<!--|<""")]
    private static partial Regex Opening();

    [GeneratedRegex(@"</([A-Za-z][^\s/<>]*)\s*>")]
    private static partial Regex EndTag();
}
