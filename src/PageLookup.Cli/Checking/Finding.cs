namespace PageLookup.Cli.Checking;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>Something that would hurt a visitor or a crawler.</summary>
/// <param name="Id">Stable, for scripts. docs/editing.md lists them.</param>
/// <param name="Row">The table and the key of the row, or a file.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Repair">SQL where there is any, else advice.</param>
/// <param name="Severity">An error makes <c>check</c> exit with 1.</param>
internal sealed record Finding(
    string Id,
    string Row,
    string Message,
    string Repair,
    Severity Severity = Severity.Error
);
