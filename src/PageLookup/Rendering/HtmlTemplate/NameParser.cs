using System.Globalization;

namespace PageLookup.Rendering.HtmlTemplate;

/// <summary>One part of a dotted name. Each argument is a literal or a <see cref="Name"/>.</summary>
internal sealed record Step(string Word, object[]? Arguments)
{
    public bool HasOnlyLiterals { get; } = Arguments?.All(argument => argument is not Name) ?? true;
}

/// <summary>What a tag's NAME says, such as <c>menu.slice('1', 'title')</c>.</summary>
/// <param name="Text">As written, since a parameter may have a name with dots or slashes in it.</param>
/// <param name="Steps">Its parts.</param>
internal sealed record Name(string Text, Step[] Steps);

/// <summary>Parses dot notation.</summary>
internal sealed class NameParser(string text, Position position)
{
    private const int MaxNestedCalls = 20;

    private int at;

    private char Next => at < text.Length ? text[at] : '\0';

    /// <summary>The name, and the alias after its colon if it has one.</summary>
    public (Name Name, string? Alias) Parse(bool allowAlias)
    {
        // Without a call or an alias, any text is a name, such as /request/first-name.
        if (!text.Contains('(') && !(allowAlias && text.Contains(':')))
        {
            var plain = text.Trim();
            return (
                new Name(
                    plain,
                    plain.Contains('/')
                        ? [new(plain, null)]
                        : [.. plain.Split('.').Select(word => new Step(word, null))]
                ),
                null
            );
        }

        var name = ReadName(0);
        var alias = allowAlias && Take(':') ? ReadWord() : null;
        SkipSpaces();
        return at == text.Length ? (name, alias) : throw Unexpected();
    }

    private Name ReadName(int depth)
    {
        if (depth > MaxNestedCalls)
        {
            throw position.Error($"Calls are nested more than {MaxNestedCalls} deep.");
        }

        SkipSpaces();
        var start = at;
        List<Step> steps = [];
        do
        {
            steps.Add(new Step(ReadWord(), Take('(') ? ReadArguments(depth) : null));
        } while (Take('.'));
        return new Name(text[start..at].Trim(), [.. steps]);
    }

    private object[] ReadArguments(int depth)
    {
        List<object> arguments = [];
        while (!Take(')'))
        {
            if (arguments.Count > 0 && !Take(','))
            {
                throw Unexpected();
            }

            SkipSpaces();
            arguments.Add(
                Next is '\'' or '"' ? ReadText()
                : char.IsAsciiDigit(Next) || Next == '-' ? ReadNumber()
                : ReadName(depth + 1)
            );
        }

        return [.. arguments];
    }

    private string ReadText()
    {
        var (quote, value) = (text[at++], new System.Text.StringBuilder());
        for (; at < text.Length && text[at] != quote; at++)
        {
            at += text[at] == '\\' && at + 1 < text.Length && (text[at + 1] == quote || text[at + 1] == '\\') ? 1 : 0;
            value.Append(text[at]);
        }

        return at++ < text.Length
            ? value.ToString()
            : throw position.Error($"A quote ({quote}) in '{Shown()}' is never closed.");
    }

    private object ReadNumber()
    {
        var digits = ReadWhile(letter => char.IsAsciiDigit(letter) || letter is '-' or '.');
        return long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? whole
            : double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? (object)real
            : throw Unexpected();
    }

    private string ReadWord()
    {
        SkipSpaces();
        return ReadWhile(letter => !char.IsWhiteSpace(letter) && !".,:()'\"".Contains(letter)) is { Length: > 0 } word
            ? word
            : throw Unexpected();
    }

    private string ReadWhile(Func<char, bool> belongs)
    {
        var start = at;
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return text[start..at];
    }

    private void SkipSpaces() => ReadWhile(char.IsWhiteSpace);

    private bool Take(char wanted)
    {
        SkipSpaces();
        var found = Next == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private string Shown() => text.Length > 80 ? text[..80] + "…" : text;

    private TemplateException Unexpected() =>
        position.Error(
            at < text.Length
                ? $"The name '{Shown()}' has an unexpected '{text[at]}'."
                : $"The name '{Shown()}' ends too soon."
        );
}
