using Microsoft.Extensions.Logging;

namespace PageLookup;

/// <summary>Query validation.</summary>
public sealed class QueryValidationOptions
{
    /// <summary>The level at which a refusal is logged, unless the action sets its own.</summary>
    public LogLevel LogLevel { get; set; } = LogLevel.Information;
}
