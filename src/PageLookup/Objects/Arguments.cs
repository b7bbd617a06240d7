using System.ComponentModel;
using System.Globalization;
using System.Reflection;

namespace PageLookup.Objects;

/// <summary>Fits a template's arguments to the types that C# code declares for them.</summary>
internal static class Arguments
{
    /// <summary>Calls a method. A parameter with no argument gets its default.</summary>
    public static object? Call(MethodInfo method, object target, IReadOnlyList<object?> arguments)
    {
        var values = Array.ConvertAll(method.GetParameters(), parameter => parameter.Position < arguments.Count
                ? Convert(arguments[parameter.Position], parameter.ParameterType)
            : parameter.HasDefaultValue ? parameter.DefaultValue
            : null);
        return method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, values, CultureInfo.InvariantCulture);
    }

    public static object? Convert(object? value, Type type) =>
        value is null || type.IsInstanceOfType(value) ? value
        : type == typeof(string) ? Cell.Text(value)
        : TypeDescriptor.GetConverter(type).ConvertFromInvariantString(Cell.Text(value));
}
