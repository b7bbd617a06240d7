using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace PageLookup.Objects;

/// <summary>
/// One step of a dotted name over any value, for every engine. On a plain object it reaches only the public members
/// that the application declared, never those of .NET itself, so no chain leads to <c>GetType</c> or to reflection.
/// </summary>
internal static class Members
{
    private static readonly ConcurrentDictionary<Type, ILookup<string, MemberInfo>> Visible = new();

    public static bool IsMethod(object target, string name) =>
        target switch
        {
            TemplateObject known => known.IsMethod(name),
            IDictionary or IReadOnlyDictionary<string, object?> => false,
            _ => Find(target.GetType(), new Member(name)).Any(member => member is MethodInfo),
        };

    public static IEnumerable<string> Names(object target) =>
        target switch
        {
            TemplateObject => [],
            IReadOnlyDictionary<string, object?> items => items.Keys,
            IDictionary items => items.Keys.Cast<object>().Select(Cell.Text),
            _ => MembersOf(target.GetType())
                .SelectMany(group => group)
                .Where(member => member is not MethodInfo)
                .Select(member => member.Name),
        };

    public static ValueTask<object?> GetAsync(object? target, Member member) =>
        target switch
        {
            null => default,
            TemplateObject known => known.GetAsync(member),
            Page page => new(page.Column(member.Name)),
            IReadOnlyDictionary<string, object?> items => new(
                member.TryFind(items, out var value) ? Plain(value) : null
            ),
            IDictionary items => new(KeyFor(items, member) is { } key ? Plain(items[key]) : null),
            IList list when Cell.Integer(member.Name) is { } index => new(
                index >= 0 && index < list.Count ? Plain(list[(int)index]) : null
            ),
            ICollection list when member.Is("size") || member.Is("Count") => new(list.Count),
            _ => ReflectAsync(target, member),
        };

    /// <summary>Turns JSON into dictionaries and lists, and leaves every other value as it is.</summary>
    public static object? Plain(object? value) =>
        value is not JsonElement json
            ? value
            : json.ValueKind switch
            {
                JsonValueKind.Object => json.EnumerateObject()
                    .GroupBy(property => property.Name)
                    .ToDictionary(same => same.Key, same => Plain(same.Last().Value)),
                JsonValueKind.Array => json.EnumerateArray().Select(item => Plain(item)).ToList(),
                JsonValueKind.String => json.GetString(),
                JsonValueKind.Number => json.TryGetInt64(out var whole) ? whole : (object)json.GetDouble(),
                JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
                _ => null,
            };

    private static async ValueTask<object?> ReflectAsync(object target, Member member)
    {
        var arguments = member.Arguments ?? [];
        var found = Find(target.GetType(), member)
            .FirstOrDefault(candidate => candidate is not MethodInfo method || Accepts(method, arguments.Count));
        var value = found switch
        {
            PropertyInfo property => Arguments.Call(property.GetMethod!, target, []),
            FieldInfo field => field.GetValue(target),
            MethodInfo method => Arguments.Call(method, target, arguments),
            _ => null,
        };
        return Plain(await UnwrapAsync(value));
    }

    // An exact match wins over one in another case.
    private static object? KeyFor(IDictionary items, Member member) =>
        items
            .Keys.Cast<object>()
            .OrderByDescending(member.Name.Equals)
            .FirstOrDefault(key => member.Is(Cell.Text(key)));

    private static bool Accepts(MethodInfo method, int count) =>
        method.GetParameters() is var all && count <= all.Length && all.Skip(count).All(p => p.IsOptional);

    private static async ValueTask<object?> UnwrapAsync(object? value)
    {
        if (value?.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(ValueTask<>))
        {
            value = type.GetMethod(nameof(ValueTask<>.AsTask))!.Invoke(value, null);
        }

        if (value is not Task task)
        {
            return value;
        }

        await task;
        return task.GetType().GetProperty(nameof(Task<>.Result))?.GetValue(task);
    }

    // Templates write first_name where C# has FirstName, so case and underscores count only to break a tie.
    private static IEnumerable<MemberInfo> Find(Type type, Member member) =>
        MembersOf(type)[member.Name.Replace("_", "", StringComparison.Ordinal)]
            .OrderByDescending(candidate => candidate.Name == member.Name);

    private static ILookup<string, MemberInfo> MembersOf(Type type) =>
        Visible.GetOrAdd(type, static type =>
            type.GetMembers(BindingFlags.Public | BindingFlags.Instance)
                .Where(IsVisible)
                .ToLookup(
                    member => member.Name.Replace("_", "", StringComparison.Ordinal),
                    StringComparer.OrdinalIgnoreCase
                )
        );

    private static bool IsVisible(MemberInfo member) =>
        member switch
        {
            PropertyInfo property => property.GetMethod is { IsPublic: true }
                && property.GetIndexParameters().Length == 0
                && (!IsFramework(property.DeclaringType!) || IsPlainData(property.DeclaringType!)),
            FieldInfo field => !IsFramework(field.DeclaringType!),
            MethodInfo method => method is { IsSpecialName: false, IsGenericMethod: false }
                && method.ReturnType != typeof(void)
                && !IsFramework(method.GetBaseDefinition().DeclaringType!)
                && !typeof(Delegate).IsAssignableFrom(method.DeclaringType),
            _ => false,
        };

    private static bool IsFramework(Type type) => type.Namespace?.Split('.')[0] is "System" or "Microsoft" or "Scriban";

    private static bool IsPlainData(Type type) =>
        type == typeof(string)
        || type == typeof(DateTime)
        || type == typeof(DateTimeOffset)
        || type == typeof(DateOnly)
        || type == typeof(TimeSpan)
        || type == typeof(Uri)
        || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>));
}
