using System.Text.RegularExpressions;

namespace PageLookup.Rendering.HtmlTemplate;

/// <summary>A place in a template, for error messages.</summary>
internal readonly record struct Position(string File, int Line)
{
    public TemplateException Error(string cause) => new(File, Line, cause);
}

/// <summary>Text to copy, or a tag.</summary>
/// <param name="Word">Empty for text. For a tag, such as <c>VAR</c> or <c>/IF</c>.</param>
/// <param name="Text">The text, or the tag's NAME.</param>
/// <param name="At">Where it starts.</param>
internal sealed record Token(string Word, string? Text, Position At)
{
    public TemplateEscape? Escape { get; init; }

    public string? Default { get; init; }
}

/// <summary>Splits one file into text and tags, in a single pass.</summary>
internal sealed partial class Tokenizer(TemplateSource source)
{
    private readonly string text = source.Text;
    private int at;
    private int line = 1;
    private int lineCountedTo;

    public static bool HasTag(string text) => TagStart().IsMatch(text);

    public IEnumerable<Token> Read()
    {
        while (at < text.Length)
        {
            var tag = TagStart().Match(text, at);
            var textEnd = tag.Success ? tag.Index : text.Length;
            if (textEnd > at)
            {
                yield return new Token("", text[at..textEnd], PositionOf(at));
            }

            at = textEnd + tag.Length;
            if (tag.Success)
            {
                yield return ReadTag(
                    tag.Groups["close"].Value + tag.Groups["word"].Value.ToUpperInvariant(),
                    PositionOf(tag.Index)
                );
            }
        }
    }

    private static TemplateEscape ParseEscape(string mode, Position position) =>
        mode.ToUpperInvariant() switch
        {
            "1" or "HTML" => TemplateEscape.Html,
            "URL" => TemplateEscape.Url,
            "JS" => TemplateEscape.Js,
            "0" or "NONE" => TemplateEscape.None,
            _ => throw position.Error($"ESCAPE is HTML, URL, JS or NONE, not '{mode}'."),
        };

    [GeneratedRegex(
        @"<(?:!--\s*)?(?<close>/?)TMPL_(?<word>[A-Za-z]*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TagStart();

    [GeneratedRegex(@"\G(?<name>[A-Za-z_]+)\s*=\s*")]
    private static partial Regex AttributeStart();

    private Token ReadTag(string word, Position position)
    {
        var token = new Token(word, null, position);
        while (!TryEndTag())
        {
            if (at == text.Length || text[at] == '<')
            {
                throw position.Error($"The tag TMPL_{word.TrimStart('/')} has no closing '>'.");
            }

            var attribute = AttributeStart().Match(text, at);
            at += attribute.Length;
            var name = attribute.Success ? attribute.Groups["name"].Value.ToUpperInvariant() : "NAME";
            var value = ReadValue(position);
            token = name switch
            {
                "NAME" when token.Text is null => token with { Text = value },
                "NAME" => throw position.Error(
                    $"The tag has two names, '{token.Text}' and '{value}'. A name with spaces needs quotes."
                ),
                "ESCAPE" when word == "VAR" => token with { Escape = ParseEscape(value, position) },
                "DEFAULT" when word == "VAR" => token with { Default = value },
                _ => throw position.Error($"TMPL_{word.TrimStart('/')} has no attribute {name}."),
            };
        }

        return token;
    }

    private bool TryEndTag()
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        var length = EndLength(at);
        at += length;
        return length > 0;
    }

    private int EndLength(int index) =>
        text.AsSpan(index) switch
        {
            ['>', ..] => 1,
            ['/', '>', ..] => 2,
            ['-', '-', '>', ..] => 3,
            _ => 0,
        };

    private string ReadValue(Position position)
    {
        var start = at;
        if (at < text.Length && text[at] is '"' or '\'')
        {
            var end = text.IndexOf(text[at], at + 1);
            at = end >= 0 ? end + 1 : throw position.Error($"A quote ({text[at]}) is never closed.");
            return text[(start + 1)..end];
        }

        // A bare name may hold a call, with spaces inside its brackets.
        for (
            var depth = 0;
            at < text.Length && EndLength(at) == 0 && text[at] != '<' && (depth > 0 || !char.IsWhiteSpace(text[at]));
            at++
        )
        {
            depth += text[at] switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
        }

        return text[start..at];
    }

    private Position PositionOf(int index)
    {
        line += text.AsSpan(lineCountedTo, index - lineCountedTo).Count('\n');
        lineCountedTo = index;
        return new Position(source.Name, line);
    }
}
