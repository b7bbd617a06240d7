using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using Scriban.Parsing;

namespace PageLookup.Rendering.Scriban;

/// <summary>Lets a <c>for</c> loop call a smart object without brackets.</summary>
/// <remarks>
/// Scriban's parser takes every name in a loop's header for an option of the loop. It refuses
/// <c>for item in menu.slice page.lineage 'title'</c>, and drops the last argument before <c>limit:</c>. Sites are
/// written so, and the parser has no hook, so such a call gets its brackets before it is parsed.
/// </remarks>
internal static partial class LoopHeaders
{
    public static string BracketMenuCalls(string source)
    {
        var tokens = new Lexer(source).ToList();
        var words = tokens.ConvertAll(token =>
            token.Type is TokenType.Identifier or TokenType.Dot ? token.GetText(source) : ""
        );
        var text = new StringBuilder();
        var copied = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            if (!StartsLoopOverCall(CollectionsMarshal.AsSpan(words)[i..]))
            {
                continue;
            }

            var last = LastOfCall(tokens, words, i + 5);
            var start = tokens[i + 3].Start.Offset;
            var end = tokens[last].End.Offset + 1;
            var isReversed = words.ElementAtOrDefault(last + 1) == "reversed";
            if (isReversed || !OnlyLoopOptions().IsMatch(source[(tokens[i + 5].End.Offset + 1)..end]))
            {
                text.Append(source[copied..start]).Append('(').Append(source[start..end]).Append(')');
                copied = end;
                i = last;
            }
        }

        return text.Append(source[copied..]).ToString();
    }

    private static bool StartsLoopOverCall(ReadOnlySpan<string> words) =>
        words
            is ["for", _, "in", not "loop", ".", "structure" or "slice" or "named" or "breadcrumbs", ..]
                or ["for", _, "in", "pages", ".", "tags", ..]
                or ["for", _, "in", "query", ".", not "", ..];

    private static int LastOfCall(List<Token> tokens, List<string> words, int name)
    {
        var last = name;
        for (var depth = 0; last + 1 < tokens.Count && tokens[last + 1].Type != TokenType.Eof; last++)
        {
            var next = tokens[last + 1].Type;
            if (depth == 0 && (EndsStatement(next) || words[last + 1] == "reversed"))
            {
                break;
            }

            depth += next switch
            {
                TokenType.OpenParen or TokenType.OpenBracket => 1,
                TokenType.CloseParen or TokenType.CloseBracket => -1,
                _ => 0,
            };
        }

        return last;
    }

    private static bool EndsStatement(TokenType type) =>
        type
            is TokenType.CodeExit
                or TokenType.NewLine
                or TokenType.SemiColon
                or TokenType.Comment
                or TokenType.CommentMulti;

    // Scriban reads such a header rightly, and its list may not be a menu at all.
    [GeneratedRegex(@"\A(\s+(limit|offset):\s*\w+)*\z")]
    private static partial Regex OnlyLoopOptions();
}
