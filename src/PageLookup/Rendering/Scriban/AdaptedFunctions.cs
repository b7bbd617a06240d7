using System.Globalization;
using Microsoft.AspNetCore.Html;
using PageLookup.Common;
using Scriban.Runtime;

namespace PageLookup.Rendering.Scriban;

/// <summary>Changes Scriban's own functions where they would depend on the server, or be escaped twice.</summary>
internal static class AdaptedFunctions
{
    private static readonly (string Group, string Name)[] Changing =
    [
        ("date", "now"),
        ("date", "utc_now"),
        ("math", "random"),
        ("math", "uuid"),
    ];

    public static void Apply(ScriptObject builtins)
    {
        void Wrap(string group, string name, Func<SafeContext, ScriptArray, Func<object?>, object?> wrapper)
        {
            var functions = (ScriptObject)builtins[group]!;
            functions.SetValue(
                name,
                new WrappedFunction((IScriptCustomFunction)functions[name]!, wrapper),
                readOnly: true
            );
        }

        void Replace(string group, string name, Func<SafeContext, ScriptArray, object?> run) =>
            Wrap(group, name, (context, arguments, _) => run(context, arguments));

        Replace("html", "escape", (context, arguments) => Escaped(context, Html.Escape(context.Text(arguments, 0))));
        Replace("html", "newline_to_br", (context, arguments) =>
            new HtmlString(Html.Escape(context.Text(arguments, 0)).ReplaceLineEndings("<br />\n"))
        );
        Wrap("object", "to_json", (context, _, call) =>
            context.Format.Extension == "json" ? new Verbatim((string)call()!) : call()
        );

        // The page's language decides, and a letter is never cut in half.
        Replace("string", "upcase", (context, arguments) =>
            arguments[0] is null ? null : context.Text(arguments, 0).ToUpper(context.Culture)
        );
        Replace("string", "downcase", (context, arguments) =>
            arguments[0] is null ? null : context.Text(arguments, 0).ToLower(context.Culture)
        );
        Replace("string", "capitalize", (context, arguments) =>
            Letters.Capitalize(context.Text(arguments, 0), context.Culture)
        );
        Replace("string", "capitalizewords", (context, arguments) =>
            Letters.CapitalizeWords(context.Text(arguments, 0), context.Culture)
        );
        Replace("string", "truncate", Truncate);
        Wrap("array", "sort", (context, _, call) => InCulture(context.Culture, call));

        // The server's time zone must not show, and the page cache must not freeze the clock.
        Wrap("date", "parse", (_, _, call) =>
            call() is var value && value is DateTime { Kind: DateTimeKind.Local } date ? date.ToUniversalTime() : value
        );
        foreach (var (group, name) in Changing)
        {
            Wrap(group, name, (context, _, call) =>
            {
                context.Render.Dependencies.KeepOnServerFor(TimeSpan.FromSeconds(1));
                var value = call();
                return value is DateTime date ? date.ToUniversalTime() : value;
            });
        }
    }

    // XML escapes as HTML does, so there the text is ready to be written.
    private static HtmlString Escaped(SafeContext context, string text) =>
        context.Format.IsXml ? new Verbatim(text) : new HtmlString(text);

    private static string Truncate(SafeContext context, ScriptArray arguments)
    {
        var ellipsis = arguments.ElementAtOrDefault(2) is null ? "..." : context.Text(arguments, 2);
        return Letters.Truncate(context.Text(arguments, 0), context.ToInt(context.CurrentSpan, arguments[1]), ellipsis);
    }

    private static object? InCulture(CultureInfo culture, Func<object?> call)
    {
        var previous = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return call();
        }
        finally
        {
            CultureInfo.CurrentCulture = previous;
        }
    }
}
