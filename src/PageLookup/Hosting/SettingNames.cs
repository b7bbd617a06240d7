using System.Collections;
using System.ComponentModel;
using System.Reflection;
using Microsoft.Extensions.Configuration;

namespace PageLookup.Hosting;

/// <summary>
/// Finds settings that are unknown or unreadable. The binder would pass over the first in silence and stop at one of
/// the second.
/// </summary>
internal static class SettingNames
{
    /// <param name="section">The section <c>PageLookup</c>.</param>
    /// <param name="types">The types whose properties are the known settings.</param>
    public static IEnumerable<string> Problems(IConfiguration section, params Type[] types) =>
        Problems(section, "", types, [.. AllNames(types, "")]);

    private static IEnumerable<string> Problems(IConfiguration section, string path, Type[] types, List<string> all)
    {
        foreach (var child in section.GetChildren())
        {
            var name = path + child.Key;
            var matches = PropertiesOf(types)
                .Where(property => property.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase))
                .Select(property => property.PropertyType)
                .ToArray();
            IEnumerable<string> problems = matches switch
            {
                [] => [$"PageLookup:{name} is not a setting. Did you mean {Spelling.Nearest(name, all)}?"],
                [var type, ..] when IsGroup(type) && !string.IsNullOrEmpty(child.Value) => [IsAGroup(name, matches)],
                [var type, ..] when IsGroup(type) => Problems(child, name + ":", matches, all),
                [var type, ..]
                    when type.GenericTypeArguments is [.., var entry] && entry != typeof(object) && IsGroup(entry) =>
                    child.GetChildren().SelectMany(one => EntryProblems(one, $"{name}:{one.Key}", entry)),
                [var type, ..] when Expected(type, child) is { } expected => [$"PageLookup:{name} needs {expected}."],
                _ => [],
            };
            foreach (var problem in problems)
            {
                yield return problem;
            }
        }
    }

    private static IEnumerable<string> EntryProblems(IConfigurationSection entry, string name, Type type) =>
        string.IsNullOrEmpty(entry.Value)
            ? Problems(entry, name + ":", [type], [.. AllNames([type], name + ":")])
            : [IsAGroup(name, [type])];

    private static string IsAGroup(string name, Type[] types) =>
        $"PageLookup:{name} is a group of settings, such as {name}:{PropertiesOf(types).First().Name}.";

    private static string? Expected(Type type, IConfigurationSection setting)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (IsCollection(type))
        {
            return null;
        }

        var isValid =
            !setting.GetChildren().Any()
            && (
                setting.Value is null
                || type == typeof(string)
                || type == typeof(Uri)
                || (
                    type.IsEnum
                        ? Enum.GetNames(type).Contains(setting.Value, StringComparer.OrdinalIgnoreCase)
                        : TypeDescriptor.GetConverter(type).IsValid(setting.Value)
                )
            );
        var not = setting.Value is null ? "" : $", not '{setting.Value}'";
        return isValid ? null
            : type.IsEnum ? $"one of {string.Join(", ", Enum.GetNames(type))}{not}"
            : type == typeof(bool) ? $"true or false{not}"
            : type == typeof(TimeSpan) ? $"a time such as 00:20:00{not}"
            : type.IsPrimitive ? $"a whole number{not}"
            : "a single value";
    }

    private static IEnumerable<PropertyInfo> PropertiesOf(Type[] types) =>
        types.SelectMany(type => type.GetProperties());

    private static bool IsCollection(Type type) => type != typeof(string) && typeof(IEnumerable).IsAssignableFrom(type);

    private static bool IsGroup(Type type) =>
        type.IsClass && type != typeof(string) && type != typeof(Uri) && !IsCollection(type);

    private static IEnumerable<string> AllNames(Type[] types, string path) =>
        PropertiesOf(types)
            .SelectMany(property =>
                IsGroup(property.PropertyType)
                    ? AllNames([property.PropertyType], $"{path}{property.Name}:").Prepend(path + property.Name)
                    : [path + property.Name]
            );
}
