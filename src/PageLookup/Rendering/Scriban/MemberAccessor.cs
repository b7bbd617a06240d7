using PageLookup.Objects;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;

namespace PageLookup.Rendering.Scriban;

/// <summary>Gives Scriban read-only access to objects, by the rules that all engines share.</summary>
internal sealed class MemberAccessor : IObjectAccessor
{
    public static readonly MemberAccessor Instance = new();

    public bool HasIndexer => false;

    public Type? IndexType => null;

    public int GetMemberCount(TemplateContext context, SourceSpan span, object target) => Members.Names(target).Count();

    public IEnumerable<string> GetMembers(TemplateContext context, SourceSpan span, object target) =>
        Members.Names(target);

    public bool HasMember(TemplateContext context, SourceSpan span, object target, string member) =>
        target is TemplateObject || Members.Names(target).Contains(member);

    public bool TryGetValue(TemplateContext context, SourceSpan span, object target, string member, out object? value)
    {
        value = Members.IsMethod(target, member)
            ? Method(target, member)
            : ((SafeContext)context).Import(Members.GetAsync(target, new Member(member)));
        return true;
    }

    public bool TryGetItem(TemplateContext context, SourceSpan span, object target, object index, out object? value) =>
        TryGetValue(context, span, target, Cell.Text(index), out value);

    public bool TrySetValue(TemplateContext context, SourceSpan span, object target, string member, object? value) =>
        false;

    public bool TrySetItem(TemplateContext context, SourceSpan span, object target, object index, object? value) =>
        false;

    private static Function Method(object target, string name) =>
        new(
            (context, arguments) =>
                context.ImportAsync(
                    Members.GetAsync(
                        target,
                        new Member(name) { Arguments = arguments.ToArray(), NamedArguments = Function.Named(arguments) }
                    )
                )
        );
}
