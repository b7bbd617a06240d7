using System.Collections;
using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Html;
using PageLookup.Objects;

namespace PageLookup.Rendering.HtmlTemplate;

/// <summary>Truth, printing and escaping as the original has them.</summary>
internal static class PerlValues
{
    public static bool IsList(object? value) =>
        value is IEnumerable and not (string or IDictionary or IReadOnlyDictionary<string, object?>);

    public static bool IsTrue(object? value) =>
        value switch
        {
            null => false,
            TemplateObject or IDictionary => true,
            ICollection rows => rows.Count > 0,
            IEnumerable rows and not string => rows.Cast<object?>().Any(),
            _ => Text(value) is not ("" or "0" or "-0"),
        };

    public static void Write(StringBuilder output, object? value, VarNode tag, TemplateEscape defaultEscape)
    {
        if (value is null)
        {
            output.Append(tag.Default);
            return;
        }

        var escape = (tag.Escape, value) switch
        {
            (null or TemplateEscape.Html, IHtmlContent) => TemplateEscape.None,
            (null, VisitorText) when defaultEscape != TemplateEscape.Url => TemplateEscape.Html,
            _ => tag.Escape ?? defaultEscape,
        };
        var text = Text(value);
        _ = escape switch
        {
            TemplateEscape.Html => Html.Append(output, text),

            // The original also encodes the tilde.
            TemplateEscape.Url => output.Append(
                Uri.EscapeDataString(text).Replace("~", "%7E", StringComparison.Ordinal)
            ),
            TemplateEscape.Js => AppendJs(output, text, isVisitors: value is VisitorText),
            _ => output.Append(text),
        };
    }

    private static string Text(object value) =>
        value switch
        {
            string text => text,
            bool truth => truth ? "1" : "",
            double number => number.ToString("g15", CultureInfo.InvariantCulture),
            IHtmlContent html => Html.Text(html),
            IEnumerable => "",
            _ => Cell.Text(value),
        };

    private static StringBuilder AppendJs(StringBuilder output, string text, bool isVisitors)
    {
        foreach (var letter in text)
        {
            _ = letter switch
            {
                '\\' or '\'' or '"' => output.Append('\\').Append(letter),
                '\n' => output.Append("\\n"),
                '\r' => output.Append("\\r"),

                // The original leaves this as it is, which would let a visitor close the script element.
                '<' when isVisitors => output.Append("\\x3C"),
                _ => output.Append(letter),
            };
        }

        return output;
    }
}
