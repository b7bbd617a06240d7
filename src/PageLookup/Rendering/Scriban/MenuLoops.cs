using System.Text;
using Scriban.Parsing;

namespace PageLookup.Rendering.Scriban;

/// <summary>
/// Puts brackets round the menu call in <c>for item in menu.slice lineage 'title' limit: 5</c>. Without them, Scriban
/// takes every name there for an option of the loop, and drops an argument of the call.
/// </summary>
internal static class MenuLoops
{
    public static string Bracket(string source)
    {
        var tokens = new Lexer(source).ToList();
        bool Is(int index, params ReadOnlySpan<string> words) =>
            index < tokens.Count
            && tokens[index].Type == TokenType.Identifier
            && words.Contains(tokens[index].GetText(source));
        var text = new StringBuilder();
        var copied = 0;
        for (var i = 0; i + 5 < tokens.Count; i++)
        {
            if (
                !Is(i, "for")
                || !Is(i + 2, "in")
                || tokens[i + 4].Type != TokenType.Dot
                || !Is(i + 5, "structure", "slice", "breadcrumbs")
            )
            {
                continue;
            }

            var last = i + 5;
            for (
                var depth = 0;
                last + 1 < tokens.Count
                    && (depth > 0 || !(EndsStatement(tokens[last + 1]) || Is(last + 1, "reversed")));
                last++
            )
            {
                depth += tokens[last + 1].Type switch
                {
                    TokenType.OpenParen or TokenType.OpenBracket => 1,
                    TokenType.CloseParen or TokenType.CloseBracket => -1,
                    _ => 0,
                };
            }

            if (tokens[last].Type != TokenType.Eof)
            {
                var (start, end) = (tokens[i + 3].Start.Offset, tokens[last].End.Offset + 1);
                text.Append(source, copied, start - copied).Append('(').Append(source, start, end - start).Append(')');
                (copied, i) = (end, last);
            }
        }

        return text.Append(source, copied, source.Length - copied).ToString();
    }

    private static bool EndsStatement(Token token) =>
        token.Type
            is TokenType.CodeExit
                or TokenType.NewLine
                or TokenType.SemiColon
                or TokenType.Comment
                or TokenType.CommentMulti
                or TokenType.Eof;
}
