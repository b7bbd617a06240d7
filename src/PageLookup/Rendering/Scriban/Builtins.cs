using System.Globalization;
using Microsoft.AspNetCore.Html;
using PageLookup.Common;
using PageLookup.Objects;
using PageLookup.Rendering.Markdown;
using Scriban;
using Scriban.Runtime;

namespace PageLookup.Rendering.Scriban;

/// <summary>Scriban's own functions less the unsafe ones, then PageLookup's filters, then the application's.</summary>
internal static class Builtins
{
    public static ScriptObject Create(Registrations registrations)
    {
        var builtins = TemplateContext.GetDefaultBuiltinObject();
        builtins.Remove("include_join");
        Group(builtins, "object").Remove("eval");
        Group(builtins, "object").Remove("eval_template");
        AddFilters(builtins);
        AddTemplateCalls(builtins);
        AdaptOwnFunctions(builtins);
        foreach (var (name, filter) in registrations.Filters)
        {
            builtins.SetValue(
                name,
                Function.Of((context, arguments) => Call(context.Render.Use(filter), arguments)),
                readOnly: true
            );
        }

        // All renders share these.
        foreach (var group in builtins.Values.OfType<ScriptObject>().Append(builtins))
        {
            group.IsReadOnly = true;
        }

        return builtins;
    }

    private static void AddFilters(ScriptObject builtins)
    {
        void Add(string name, Func<SafeContext, ScriptArray, object?> run) =>
            builtins.SetValue(name, Function.Of(run), readOnly: true);

        Add("raw", (context, arguments) => new HtmlString(Text(context, arguments, 0)));
        Add("markdown", (context, arguments) =>
            new HtmlString(MarkdownRenderer.ToHtml(Text(context, arguments, 0), context.Render.Urls))
        );
        Add("url", (context, arguments) => context.Render.Urls.Path(Text(context, arguments, 0)));
        Add("link", (context, arguments) => context.Render.Urls.Link(Text(context, arguments, 0)));
        Add("local_date", (context, arguments) =>
            LocalFormat.Date(arguments.FirstOrDefault(), Text(context, arguments, 1), Culture(context))
        );
        Add("local_number", (context, arguments) =>
            LocalFormat.Number(
                arguments.FirstOrDefault(),
                Cell.Integer(arguments.ElementAtOrDefault(1)),
                Culture(context)
            )
        );
    }

    private static void AddTemplateCalls(ScriptObject builtins)
    {
        builtins.SetValue(
            "include",
            new Function(async (context, arguments) => new HtmlString(await context.IncludeAsync(arguments))),
            readOnly: true
        );
        builtins.SetValue(
            "embed",
            new Function(
                async (context, arguments) =>
                    await Components.EmbedAsync(context.Scope, Text(context, arguments, 0), [.. arguments.Skip(1)])
            ),
            readOnly: true
        );
        builtins.SetValue(
            "layout",
            Function.Of(
                (context, arguments) =>
                {
                    context.SetLayout(arguments.FirstOrDefault());
                    return null;
                }
            ),
            readOnly: true
        );
    }

    private static void AdaptOwnFunctions(ScriptObject builtins)
    {
        void Replace(string group, string name, Func<SafeContext, ScriptArray, object?> run) =>
            Group(builtins, group).SetValue(name, Function.Of(run), readOnly: true);
        void After(string group, string name, Func<SafeContext, object?, object?> then) =>
            Group(builtins, group)
                .SetValue(
                    name,
                    new FollowedFunction((IScriptCustomFunction)Group(builtins, group)[name]!, then),
                    readOnly: true
                );

        // These give HTML, which must not be escaped again.
        Replace("html", "escape", (context, arguments) => new HtmlString(Html.Escape(Text(context, arguments, 0))));
        Replace("html", "newline_to_br", (context, arguments) =>
            new HtmlString(Html.Escape(Text(context, arguments, 0)).ReplaceLineEndings("<br />\n"))
        );

        // The server's time zone must not show, and the page cache must not freeze the clock.
        After("date", "parse", (_, value) =>
            value is DateTime { Kind: DateTimeKind.Local } date ? date.ToUniversalTime() : value
        );
        (string Group, string Name)[] changing =
        [
            ("date", "now"),
            ("date", "utc_now"),
            ("math", "random"),
            ("math", "uuid"),
        ];
        foreach (var (group, name) in changing.Where(call => Group(builtins, call.Group).ContainsKey(call.Name)))
        {
            After(group, name, (context, value) =>
            {
                context.Render.Dependencies.KeepOnServerFor(TimeSpan.FromSeconds(1));
                return value is DateTime date ? date.ToUniversalTime() : value;
            });
        }
    }

    private static object? Call(Delegate filter, ScriptArray arguments) =>
        Arguments.Call(filter.GetType().GetMethod(nameof(Action.Invoke))!, filter, [.. arguments]);

    private static ScriptObject Group(ScriptObject builtins, string name) => (ScriptObject)builtins[name]!;

    private static string Text(SafeContext context, ScriptArray arguments, int index) =>
        context.ObjectToString(arguments.ElementAtOrDefault(index)) ?? "";

    private static CultureInfo Culture(SafeContext context) => context.Render.Language.Culture;
}
