using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;

namespace PageLookup.Visitors.Guards;

/// <summary>Validates the query and route values of a minimal API's handler, as MVC does those of an action.</summary>
internal static class HandlerParameters
{
    /// <summary>Why some rule of this endpoint would go unchecked, or null.</summary>
    public static string? WhyUncheckable(Endpoint endpoint)
    {
        var parameters = endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>();
        if (endpoint.Metadata.GetMetadata<ActionDescriptor>() is not null)
        {
            return "It works as an attribute of a controller or an action, and on a minimal API.";
        }

        var uncheckable = parameters.FirstOrDefault(parameter => RulesOf(parameter).Any() && !IsFromUrl(parameter));
        return uncheckable is null
            ? null
            : $"It cannot check '{uncheckable.Name}', which is not a plain value from the URL.";
    }

    public static ModelStateDictionary Validate(HttpContext http)
    {
        var state = new ModelStateDictionary();
        foreach (
            var parameter in http.GetEndpoint()!
                .Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
                .Where(IsFromUrl)
        )
        {
            var (name, texts) = Read(http.Request, parameter);
            foreach (var problem in Problems(parameter, name, texts))
            {
                state.AddModelError(name, problem);
            }
        }

        return state;
    }

    private static IEnumerable<T> AttributesOf<T>(IParameterBindingMetadata parameter) =>
        parameter.ParameterInfo.GetCustomAttributes(inherit: true).OfType<T>();

    private static IEnumerable<ValidationAttribute> RulesOf(IParameterBindingMetadata parameter) =>
        AttributesOf<ValidationAttribute>(parameter);

    private static TypeConverter ConverterOf(Type type) => TypeDescriptor.GetConverter(type.GetElementType() ?? type);

    private static bool IsFromUrl(IParameterBindingMetadata parameter) =>
        ConverterOf(parameter.ParameterInfo.ParameterType).CanConvertFrom(typeof(string))
        && !AttributesOf<object>(parameter)
            .Any(source =>
                source is IFromBodyMetadata or IFromFormMetadata or IFromHeaderMetadata or IFromServiceMetadata
            );

    private static (string Name, StringValues Texts) Read(HttpRequest request, IParameterBindingMetadata parameter)
    {
        var fromQuery = AttributesOf<IFromQueryMetadata>(parameter).FirstOrDefault();
        var name = fromQuery?.Name
            ?? AttributesOf<IFromRouteMetadata>(parameter).FirstOrDefault()?.Name
            ?? parameter.Name;
        if (fromQuery is null && request.RouteValues.TryGetValue(name, out var routed))
        {
            return (name, routed?.ToString());
        }

        // A form sends an untouched field as empty text, which means the same as leaving it out.
        if (request.Query.TryGetValue(name, out var texts) && string.IsNullOrWhiteSpace(texts))
        {
            var others = request.Query.Where(pair => !pair.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
            request.Query = new QueryCollection(others.ToDictionary(StringComparer.OrdinalIgnoreCase));
        }

        return (name, request.Query[name]);
    }

    private static IEnumerable<string> Problems(IParameterBindingMetadata parameter, string name, StringValues texts)
    {
        var info = parameter.ParameterInfo;
        if (texts.Count == 0 && !parameter.IsOptional && !info.ParameterType.IsArray)
        {
            return [$"The {name} field is required."];
        }

        if (!TryConvert(info, texts, out var value))
        {
            return [$"The value '{texts}' is not valid."];
        }

        var context = new ValidationContext(info) { DisplayName = name, MemberName = name };
        return RulesOf(parameter)
            .Select(rule => rule.GetValidationResult(value, context)?.ErrorMessage)
            .OfType<string>();
    }

    private static bool TryConvert(ParameterInfo info, StringValues texts, out object? value)
    {
        object? Convert(string? text) =>
            ConverterOf(info.ParameterType).ConvertFrom(null, CultureInfo.InvariantCulture, text ?? "");
        try
        {
            var byDefault = info.HasDefaultValue ? info.DefaultValue : null;
            var single = info.ParameterType.IsArray || texts.Count == 0 ? byDefault : Convert(texts.ToString());
            value = info.ParameterType.IsArray ? texts.Select(Convert).ToArray() : single;
            return true;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or NotSupportedException)
        {
            value = null;
            return false;
        }
    }
}
