using System.Diagnostics;
using System.Text;
using Microsoft.Extensions.Caching.Memory;
using PageLookup.Rendering.Markdown;
using TextMateSharp.Grammars;

namespace PageLookup.Highlighting;

/// <summary>Turns code into lines of HTML, with a class for each kind of token.</summary>
internal sealed class CodeHighlighter
{
    private const int MaxCharacters = 30_000;
    private const int MaxLineLength = 2000;

    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(3);
    private static readonly string[] PlainNames = ["text", "txt", "plain", "plaintext", "none"];
    private static readonly MemoryCache Known = new(new MemoryCacheOptions { SizeLimit = 8 << 20 });

    // The first that a token's innermost scope starts with counts, and failing that the next scope's.
    private static readonly (string Scope, string? Class)[] Classes =
    [
        ("comment", "comment"),
        ("markup.inserted", "inserted"),
        ("markup.deleted", "deleted"),
        ("markup.heading", "keyword"),
        ("meta.diff", "comment"),
        ("support.type.property-name", "name"),
        ("string.unquoted.argument", null),
        ("string", "string"),
        ("constant", "constant"),
        ("keyword.operator", null),
        ("keyword", "keyword"),
        ("storage", "keyword"),
        ("entity.name.function", "function"),
        ("entity.name.command", "function"),
        ("support.function", "function"),
        ("entity.name.tag", "name"),
        ("entity.other.attribute-name", "function"),
        ("entity.name", "type"),
        ("support", "type"),
        ("variable.language", "keyword"),
        ("variable", null),
        ("meta.embedded", null),
    ];

    // Grammars are large and are not safe for two threads, so one block is highlighted at a time.
    private readonly Lock turn = new();

    public static CodeHighlighter Shared { get; } = new();

    private Grammars Grammars => field ??= new();

    /// <summary>The lines, or null for an unknown language and for code past a limit.</summary>
    public IReadOnlyList<string>? Highlight(string language, string code, CancellationToken cancellation)
    {
        if (code.Length > MaxCharacters || PlainNames.Contains(language))
        {
            return null;
        }

        if (Known.TryGetValue((language, code), out List<string>? lines))
        {
            return lines;
        }

        if (!turn.TryEnter(MaxTime))
        {
            return null;
        }

        try
        {
            lines = Grammars.Find(language) is { } grammar
                ? Tokenize(grammar, code.Split('\n')[..^1], cancellation)
                : null;
        }
        finally
        {
            turn.Exit();
        }

        var size = 200 + (2L * (language.Length + code.Length + (lines?.Sum(line => line.Length + 20) ?? 0)));
        return Known.Set((language, code), lines, new MemoryCacheEntryOptions { Size = size });
    }

    private static List<string>? Tokenize(IGrammar grammar, string[] lines, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        List<string> html = [];
        IStateStack? state = null;
        foreach (var line in lines)
        {
            cancellation.ThrowIfCancellationRequested();
            if (line.Length > MaxLineLength || clock.Elapsed > MaxTime)
            {
                return null;
            }

            var result = grammar.TokenizeLine(line, state, MaxTime);
            state = result.RuleStack;
            html.Add(Write(line, result.Tokens));
        }

        return html;
    }

    // The text is copied from the line by position, so no grammar can change or lose a letter.
    private static string Write(string line, IToken[] tokens)
    {
        var classes = new string?[line.Length];
        foreach (var token in tokens.Where(token => token.StartIndex < line.Length))
        {
            var end = Math.Clamp(token.EndIndex, token.StartIndex, line.Length);
            classes.AsSpan(token.StartIndex..end).Fill(ClassOf(token.Scopes));
        }

        var html = new StringBuilder();
        for (int start = 0, end = 1; end <= line.Length; end++)
        {
            if (end == line.Length || (classes[end] != classes[start] && !char.IsLowSurrogate(line[end])))
            {
                var text = Fence.Escape(line[start..end]);
                html.Append(classes[start] is { } name ? $"<span class=\"hl-{name}\">{text}</span>" : text);
                start = end;
            }
        }

        return html.ToString();
    }

    private static string? ClassOf(List<string> scopes)
    {
        foreach (var scope in Enumerable.Reverse(scopes))
        {
            if (
                Array.Find(Classes, kind => scope.StartsWith(kind.Scope, StringComparison.Ordinal)) is
                (not null, var name)
            )
            {
                return name;
            }
        }

        return null;
    }
}
