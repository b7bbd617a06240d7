using Microsoft.AspNetCore.Html;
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
            arguments[0] is null ? null : Letters.ToUpper(context.Text(arguments, 0), context.Culture)
        );
        Replace("string", "downcase", (context, arguments) =>
            arguments[0] is null ? null : Letters.ToLower(context.Text(arguments, 0), context.Culture)
        );
        Replace("string", "capitalize", (context, arguments) =>
            Letters.Capitalize(context.Text(arguments, 0), context.Culture)
        );
        Replace("string", "capitalizewords", (context, arguments) =>
            Letters.CapitalizeWords(context.Text(arguments, 0), context.Culture)
        );
        Replace("string", "truncate", Truncate);
        Replace("array", "sort", Sort);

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

    // Scriban's own comparer keeps the culture of its first use for the whole process.
    private static ScriptArray Sort(SafeContext context, ScriptArray arguments)
    {
        if (arguments[0] is not System.Collections.IEnumerable items || items is string)
        {
            return arguments[0] is null ? [] : [arguments[0]];
        }

        var member = context.Text(arguments, 1);
        var alphabet = context.Culture.CompareInfo;
        var order = Comparer<object?>.Create(
            (one, other) =>
                (one, other) switch
                {
                    (string first, string second) => alphabet.Compare(first, second),
                    (null, _) or (_, null) => (one is not null).CompareTo(other is not null),
                    (string, _) => 1,
                    (_, string) => -1,
                    (IComparable first, _) when first.GetType() == other.GetType() => first.CompareTo(other),
                    _ => Nullable.Compare(Cell.Real(one), Cell.Real(other)),
                }
        );
        return
        [
            .. items
                .Cast<object?>()
                .OrderBy(item => member.Length == 0 ? item : MemberOf(context, item, member), order),
        ];
    }

    private static object? MemberOf(SafeContext context, object? item, string name)
    {
        if (item is null)
        {
            return null;
        }

        // A dotted name may be one key, or a path.
        context.GetMemberAccessor(item).TryGetValue(context, context.CurrentSpan, item, name, out var value);
        value = value is Task<object?> pending ? SafeContext.Wait(new ValueTask<object?>(pending)) : value;
        return value is null && name.Split('.', 2) is [var first, var rest]
            ? MemberOf(context, MemberOf(context, item, first), rest)
            : value;
    }
}
