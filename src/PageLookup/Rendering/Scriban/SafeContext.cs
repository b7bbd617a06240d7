using System.Collections;
using System.Globalization;
using Microsoft.AspNetCore.Html;
using PageLookup.Objects;
using PageLookup.Rendering.Markdown.Writing;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace PageLookup.Rendering.Scriban;

/// <summary>
/// Scriban with escaping, bounds, the truth that editors expect, and no way to change what other requests see.
/// </summary>
internal sealed class SafeContext : TemplateContext
{
    private static readonly ScriptObject NoBuiltins = new() { IsReadOnly = true };

    private readonly ScriptObject builtins;
    private readonly bool isFilePage;
    private Dictionary<object, ScriptArray>? copies;
    private Template? layout;
    private bool mayShareLoops = true;

    public SafeContext(TemplateScope scope, ScriptObject builtins, bool isFilePage)
        : base(NoBuiltins)
    {
        (Scope, this.builtins, this.isFilePage) = (scope, builtins, isFilePage);
        AutoIndent = false;
        NewLine = "\n";
        EnableRelaxedTargetAccess = true;
        EnableNullIndexer = true;
        CancellationToken = scope.Context.Deadline;
        LoopLimit = TemplateLimits.LoopSteps;
        RecursiveLimit = TemplateLimits.Nesting;
        LimitToString = TemplateLimits.OutputCharacters;
        OnStringLimit = OnOutputLimit = ScriptLimitBehavior.Throw;
        RegexTimeOut = TemplateLimits.RegexTime;
        TryGetVariable = static (TemplateContext context, SourceSpan _, ScriptVariable variable, out object? value) =>
        {
            value = variable.Scope == ScriptVariableScope.Global ? ((SafeContext)context).Variable(variable) : null;
            return true;
        };
        PushGlobal(new ScriptObject());
    }

    public TemplateScope Scope { get; }

    /// <summary>The format of the outermost template, which its includes and layouts write too.</summary>
    public required OutputFormat Format { get; init; }

    public RenderContext Render => Scope.Context;

    /// <summary>
    /// The culture of the page's language. Scriban's own stays invariant, so that numbers print alike.
    /// </summary>
    public CultureInfo Culture => Render.Language.Culture;

    public string Text(ScriptArray arguments, int index) => ObjectToString(arguments.ElementAtOrDefault(index)) ?? "";

    /// <summary>A link as a browser would read it on this page, with the origin.</summary>
    public string Resolve(string link) =>
        Render.Urls.Resolve(link, Render.Urls.Path(Render.Page?.PageId ?? "", Render.Page?.Lang));

    /// <summary>Loads a template that the current one names, from the template folder and nowhere else.</summary>
    public Template Load(object? name)
    {
        var stored = Render.Renderer.Store.Get(
            new TemplateName(Cell.Text(name)) { IncludedBy = CurrentSourceFile ?? "", IsFilePage = isFilePage }
        );
        return stored.Error is { Line: 0 } missing
            ? throw new ScriptRuntimeException(CurrentSpan, missing.Message)
            : ((CompiledScriban)Render.Use(stored)).Template;
    }

    public async ValueTask<string> IncludeAsync(ScriptArray arguments)
    {
        var template = Load(arguments.FirstOrDefault());
        mayShareLoops &= SharedLoops.IsAtTopLevel(CurrentNode);
        return Render.IsSynchronous
            ? RenderTemplate(template, arguments, CurrentNode)
            : await RenderTemplateAsync(template, arguments, CurrentNode);
    }

    public void SetLayout(object? name) => layout = Load(name);

    public Template? TakeLayout() => Interlocked.Exchange(ref layout, null);

    /// <summary>Blocks the thread of a synchronous render until a value is there.</summary>
    public static T Wait<T>(ValueTask<T> pending) =>
        pending.IsCompletedSuccessfully ? pending.Result : pending.AsTask().GetAwaiter().GetResult();

    /// <summary>A value in the form that Scriban works with. Scriban awaits a task that stands for a value.</summary>
    public object? Import(ValueTask<object?> pending) =>
        pending.IsCompletedSuccessfully || Render.IsSynchronous ? Import(Wait(pending)) : ImportAsync(pending).AsTask();

    public object? Import(object? value) =>
        value switch
        {
            null
            or string
            or TemplateObject
            or IScriptObject
            or IDictionary
            or IReadOnlyDictionary<string, object?>
            or IHtmlContent => value,
            StoredDate date => date.Utc,
            VisitorText visitor => visitor.Text,
            System.Text.Json.JsonElement => Import(Members.Plain(value)),
            IEnumerable items => Copy(items),
            _ => value,
        };

    public async ValueTask<object?> ImportAsync(ValueTask<object?> pending) => Import(await pending);

    public override object? Evaluate(ScriptNode? scriptNode, bool aliasReturnedFunction) =>
        Render.IsSynchronous && scriptNode is ScriptForStatement loop && MenuNameOf(loop) is { } name
            ? Wait(EvaluateSharedAsync(loop, name))
            : base.Evaluate(scriptNode, aliasReturnedFunction);

    public override ValueTask<object?> EvaluateAsync(ScriptNode? scriptNode, bool aliasReturnedFunction) =>
        scriptNode switch
        {
            ScriptRawStatement or ScriptLiteral => new(base.Evaluate(scriptNode, aliasReturnedFunction)),
            ScriptForStatement loop when MenuNameOf(loop) is { } name => EvaluateSharedAsync(loop, name),
            _ => base.EvaluateAsync(scriptNode, aliasReturnedFunction),
        };

    public override TemplateContext Write(SourceSpan span, object? textAsObject) => Write(Escaped(textAsObject));

    public override ValueTask<TemplateContext> WriteAsync(SourceSpan span, object? textAsObject) =>
        new(Write(Escaped(textAsObject)));

    public override string? ObjectToString(object? value, bool nested = false) =>
        value switch
        {
            string { Length: > TemplateLimits.OutputCharacters } => throw new LimitException(
                $"A text is longer than {TemplateLimits.OutputCharacters} characters."
            ),
            string text when !nested => text,
            DateTime or DateTimeOffset or DateOnly or decimal or double or long or TemplateObject => Cell.Text(value),
            HtmlString or IScriptOutput => value.ToString(),
            _ => base.ObjectToString(value, nested),
        };

    public override bool ToBool(SourceSpan span, object? value) =>
        value switch
        {
            bool truth => truth,
            string text => text.Length > 0,
            HtmlString or IScriptOutput => value.ToString()!.Length > 0,
            ICollection items => items.Count > 0,
            int or long or double or decimal or float or short or byte or uint or ulong or System.Numerics.BigInteger =>
                Cell.Real(value) != 0,
            _ => base.ToBool(span, value),
        };

    protected override IObjectAccessor? GetMemberAccessorImpl(object target) =>
        target is IScriptObject or string or ScriptRange || target.GetType().IsPrimitive || target is decimal
            ? base.GetMemberAccessorImpl(target)
            : MemberAccessor.Instance;

    private ScriptVariableGlobal? MenuNameOf(ScriptForStatement loop) =>
        mayShareLoops && EnableOutput ? SharedLoops.MenuNameOf(loop) : null;

    private async ValueTask<object?> EvaluateSharedAsync(ScriptForStatement loop, ScriptVariableGlobal name)
    {
        if (await EvaluatePlainlyAsync(name) is not MenuObject menu)
        {
            return await EvaluatePlainlyAsync(loop);
        }

        var text = await menu.SharedTextAsync((loop, Format), async () =>
        {
            PushOutput();
            await EvaluatePlainlyAsync(loop);
            return PopOutput().ToString()!;
        });
        if (text is null)
        {
            return await EvaluatePlainlyAsync(loop);
        }

        Write(text);
        return null;
    }

    // A name that stands for a function is only looked at here. The loop calls it.
    private ValueTask<object?> EvaluatePlainlyAsync(ScriptNode node) =>
        Render.IsSynchronous
            ? new(base.Evaluate(node, aliasReturnedFunction: node is ScriptVariable))
            : base.EvaluateAsync(node, aliasReturnedFunction: node is ScriptVariable);

    // Columns may be called date, url or link. Bare, such a name is the column. Called or dotted, it is the built-in.
    private object? Variable(ScriptVariable variable)
    {
        var isDotted = variable.Parent is ScriptMemberExpression member
            ? ReferenceEquals(member.Target, variable)
            : variable.Parent is ScriptIndexerExpression indexer && ReferenceEquals(indexer.Target, variable);
        if (builtins.TryGetValue(variable.Name, out var builtin))
        {
            var isCalled =
                variable.Parent is null
                || ReferenceEquals((variable.Parent as ScriptFunctionCall)?.Target, variable)
                || ReferenceEquals((variable.Parent as ScriptPipeCall)?.To, variable);
            var isSet = Scope.Parameters.Values.TryGetValue(variable.Name, out var parameter);
            if (
                isCalled
                || (isDotted && builtin is ScriptObject && TemplateScope.IsScalar(parameter))
                || (!isSet && builtin is EmptyScriptObject)
            )
            {
                return builtin;
            }
        }

        return Import(Scope.RootAsync(new Member(variable.Name), isDotted));
    }

    // A template can write to a list, so it gets one of its own.
    private ScriptArray Copy(IEnumerable items)
    {
        copies ??= new(ReferenceEqualityComparer.Instance);
        if (!copies.TryGetValue(items, out var copy))
        {
            copies[items] = copy = [];
            foreach (var item in items)
            {
                CheckAbort();
                copy.Add(Import(item));
            }
        }

        return copy;
    }

    // What capture collected was escaped as it was written.
    private string? Escaped(object? value) =>
        value switch
        {
            null or Verbatim or IScriptOutput => value?.ToString(),
            HtmlString html when Format.IsHtml => html.Value,
            IHtmlContent html when ReferenceEquals(Format, OutputFormat.Markdown) => MarkdownWriter.Of(
                Html.Text(html),
                Resolve
            ),
            IHtmlContent html => Format.IsHtml ? Html.Text(html) : Format.Escape(Html.Text(html)),
            _ => Format.Escape(ObjectToString(value) ?? ""),
        };
}
