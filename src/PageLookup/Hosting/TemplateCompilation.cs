using Microsoft.Extensions.Hosting;
using PageLookup.Rendering;

namespace PageLookup.Hosting;

/// <summary>With <c>CompileOnStart</c>, stops the start if a template is malformed.</summary>
internal sealed class TemplateCompilation(PageLookupOptions options, TemplateStore store) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken) =>
        options.CompileOnStart && store.CompileAll().ToList() is [var first, .. var others]
            ? throw new TemplateException(
                first.File,
                first.Line,
                string.Join('\n', others.Select(error => error.Message).Prepend(first.Cause))
            )
            : Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
