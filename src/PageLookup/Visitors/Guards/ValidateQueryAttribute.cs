using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PageLookup.Visitors.Guards;

namespace PageLookup;

/// <summary>
/// Answers 400 before the action runs if its parameters are not valid. One that is not nullable and has no default is
/// required, a default is filled in, and validation attributes such as <c>[Range]</c> apply.
/// </summary>
public sealed partial class ValidateQueryAttribute : ActionGuardAttribute, IAsyncActionFilter, IOrderedFilter
{
    private LogLevel? level;

    /// <summary>
    /// The level at which a refusal is logged. By default it is the setting <c>QueryValidation:LogLevel</c>.
    /// </summary>
    public LogLevel LogLevel
    {
        get => level ?? LogLevel.Information;
        set => level = value;
    }

    // Before the filter of [ApiController], which would answer first.
    int IOrderedFilter.Order => -3000;

    async Task IAsyncActionFilter.OnActionExecutionAsync(ActionExecutingContext context, ActionExecutionDelegate next)
    {
        var parameters = context
            .ActionDescriptor.Parameters.OfType<ControllerParameterDescriptor>()
            .Where(parameter => parameter.BindingInfo?.BindingSource is not { } source || source == BindingSource.Query)
            .Select(parameter =>
                (Name: parameter.BindingInfo?.BinderModelName ?? parameter.Name, Info: parameter.ParameterInfo)
            );
        foreach (var (name, info) in parameters)
        {
            // A form sends an untouched field as empty text, which means the same as leaving it out.
            var isEmpty = context.ModelState[name]?.AttemptedValue is { } given && string.IsNullOrWhiteSpace(given);
            if (info.HasDefaultValue && isEmpty)
            {
                context.ModelState.Remove(name);
                context.ActionArguments.Remove(info.Name!);
            }
            else if (
                IsRequiredValue(info)
                && !context.ActionArguments.ContainsKey(info.Name!)
                && !context.ModelState.ContainsKey(name)
            )
            {
                context.ModelState.AddModelError(name, $"The {name} field is required.");
            }
        }

        context.Result = await JudgeAsync(context.HttpContext, context.ModelState);
        if (context.Result is null)
        {
            await next();
        }
    }

    internal override Task<IActionResult?> CheckAsync(HttpContext http) =>
        JudgeAsync(http, HandlerParameters.Validate(http));

    internal override string? SetUpProblem(Endpoint endpoint) =>
        IsFilterOf(endpoint) ? null : HandlerParameters.WhyUncheckable(endpoint);

    private async Task<IActionResult?> JudgeAsync(HttpContext http, ModelStateDictionary state)
    {
        var faults = state.Where(entry => entry.Value?.Errors.Count > 0).ToList();
        if (faults.Count == 0)
        {
            return null;
        }

        // Only the names are logged, since the values may be personal.
        var names = string.Join(", ", faults.Select(fault => fault.Key));
        var services = http.RequestServices;
        var logger = services.GetRequiredService<ILogger<ValidateQueryAttribute>>();
        var chosen = level ?? services.GetRequiredService<QueryValidationOptions>().LogLevel;
        LogRefused(logger, chosen, http.Request.Path, names);
        List<string> problems =
        [
            .. faults.SelectMany(fault => fault.Value!.Errors.Select(error => $"{fault.Key}: {error.ErrorMessage}")),
        ];
        return await RefuseAsync(http, StatusCodes.Status400BadRequest, "This address is not valid", "query", problems);
    }

    // MVC fills a missing value type with its zero, and does not complain.
    private static bool IsRequiredValue(ParameterInfo parameter) =>
        !parameter.HasDefaultValue
        && parameter.ParameterType.IsValueType
        && Nullable.GetUnderlyingType(parameter.ParameterType) is null;

    [LoggerMessage(EventId = 301, Message = "{Path} has missing or invalid parameters: {Names}")]
    private static partial void LogRefused(ILogger logger, LogLevel level, PathString path, string names);
}
