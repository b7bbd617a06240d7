using Microsoft.Extensions.Logging;

namespace PageLookup.Forms.Tables;

/// <summary>
/// Knows the forms, and from its first use on reads them again every second. It keeps them through an outage.
/// </summary>
internal sealed partial class FormCatalog(FormDatabase database, ILogger<FormCatalog> logger) : IDisposable
{
    private readonly PeriodicTimer timer = new(TimeSpan.FromSeconds(1));
    private readonly Lock starting = new();
    private Task? first;
    private volatile Dictionary<string, Form>? forms;
    private bool isAway;

    /// <summary>Whether the database has ever answered.</summary>
    public bool IsKnown => forms is not null;

    /// <summary>A form as it was last read. It is the same object for as long as its table stays as it is.</summary>
    public Form? Find(string name) => forms?.GetValueOrDefault(name);

    public async Task<Form?> FindAsync(string name)
    {
        lock (starting)
        {
            // The watch must not belong to the request that happened to start it.
            using var detached = ExecutionContext.SuppressFlow();
            first ??= Task.Run(StartAsync);
        }

        await first;
        return Find(name);
    }

    public void Dispose() => timer.Dispose();

    private async Task StartAsync()
    {
        await ReadAsync();
        _ = WatchAsync();
    }

    private async Task WatchAsync()
    {
        while (await timer.WaitForNextTickAsync())
        {
            await ReadAsync();
        }
    }

    private async Task ReadAsync()
    {
        try
        {
            Dictionary<string, Form> found = new(StringComparer.OrdinalIgnoreCase);
            foreach (var table in (await database.ColumnsAsync()).GroupBy(column => column.TableName))
            {
                var form = new Form(table.Key, [.. table.Where(column => !column.IsGenerated)]);
                found[form.Name] =
                    Find(form.Name) is { } known && known.Columns.SequenceEqual(form.Columns) ? known : form;
            }

            forms = found;
            isAway = false;
        }
        catch (DatabaseUnavailableException error)
        {
            if (!isAway)
            {
                LogAway(error.Message);
            }

            isAway = true;
        }
    }

    [LoggerMessage(701, LogLevel.Warning, "The database of forms is unavailable: {Reason}")]
    private partial void LogAway(string reason);
}
