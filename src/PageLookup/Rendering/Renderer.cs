using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Rendering;

/// <summary>Renders any template of any engine, with the hooks around it and within the time limit.</summary>
internal sealed class Renderer(
    TemplateStore store,
    TemplateSettings settings,
    Registrations registrations,
    SnapshotSource snapshots,
    QueryFiles queries,
    LabelFiles labels,
    Documents documents,
    SiteMetrics metrics,
    ILogger<Renderer> logger
)
{
    public ILogger Logger => logger;

    public Documents Documents => documents;

    public TemplateStore Store => store;

    public TemplateSettings Settings { get; } = settings;

    public Registrations Registrations => registrations;

    public SnapshotSource Snapshots => snapshots;

    public QueryFiles Queries => queries;

    public LabelFiles Labels => labels;

    /// <summary>The parameters that a template starts with: the shared ones, then its page's columns.</summary>
    public TemplateParameters NewParameters(RenderContext context, Page? page)
    {
        var parameters = new TemplateParameters(context);
        foreach (var (name, value) in Settings.Shared)
        {
            parameters[name] = value;
        }

        foreach (var column in page?.Row.Variables ?? [])
        {
            if (!context.Settings.Remove.Contains(column, StringComparer.OrdinalIgnoreCase))
            {
                parameters[column] = page!.Column(column);
            }
        }

        return parameters;
    }

    /// <exception cref="TemplateException">The template or the code that it calls failed.</exception>
    /// <exception cref="DatabaseUnavailableException">It needed the database in vain.</exception>
    public async ValueTask<string> RenderAsync(
        StoredTemplate template,
        TemplateParameters parameters,
        RenderContext context
    )
    {
        var started = Stopwatch.GetTimestamp();
        using var deadline = context.Depth++ == 0 ? new CancellationTokenSource(TemplateLimits.Time) : null;
        if (deadline is not null)
        {
            context.Deadline = deadline.Token;
            context.StartedAt = started;
        }

        try
        {
            var compiled = context.Use(template);
            var render = new RenderEvent(template.Name, parameters, context.Page, context.Services);
            await RunAsync(registrations.BeforeRender, render, context);
            var output = compiled.RenderAsync(new TemplateScope(context, parameters));

            // An application's object may wait for ever and ignore the deadline.
            render.Output =
                output.IsCompletedSuccessfully || deadline is null
                    ? await output
                    : await output.AsTask().WaitAsync(TemplateLimits.Time + TimeSpan.FromSeconds(5));
            await RunAsync(registrations.AfterRender, render, context);
            return render.Output;
        }
        catch (Exception error) when (error is not (TemplateException or DatabaseUnavailableException))
        {
            throw Failure(template.Name, 0, error.Message, error);
        }
        finally
        {
            if (--context.Depth == 0)
            {
                metrics.Rendered(Stopwatch.GetElapsedTime(started));
            }
        }
    }

    /// <summary>
    /// What to throw for an error in a template. An outage stays an outage, and an inner template keeps its own
    /// position.
    /// </summary>
    public static Exception Failure(string file, int line, string cause, Exception error)
    {
        for (var inner = error; inner is not null; inner = inner.InnerException)
        {
            if (inner is TemplateException or DatabaseUnavailableException)
            {
                return inner;
            }

            cause = inner switch
            {
                RegexMatchTimeoutException => TemplateLimits.OutOfRegexTime,
                OperationCanceledException or TimeoutException => TemplateLimits.OutOfTime,
                _ => cause,
            };
        }

        return new TemplateException(file, line, cause, error);
    }

    private static async ValueTask RunAsync(
        List<Registered<Func<RenderEvent, ValueTask>>> hooks,
        RenderEvent render,
        RenderContext context
    )
    {
        foreach (var hook in hooks)
        {
            await context.Use(hook)(render);
        }
    }
}
