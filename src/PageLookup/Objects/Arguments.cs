using System.ComponentModel;
using PageLookup.Data;

namespace PageLookup.Objects;

/// <summary>Fits a template's argument to the type that C# code declares for it.</summary>
internal static class Arguments
{
    public static object? Convert(object? value, Type type) =>
        value is null || type.IsInstanceOfType(value) ? value
        : type == typeof(string) ? Cell.Text(value)
        : TypeDescriptor.GetConverter(type).ConvertFromInvariantString(Cell.Text(value));
}
