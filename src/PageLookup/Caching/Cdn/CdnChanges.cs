using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using PageLookup.Data.Changes;
using PageLookup.Publishing.Files;
using PageLookup.Rendering;

namespace PageLookup.Caching.Cdn;

/// <summary>
/// Queues what this node has seen change, and so already serves anew. Every node does that, so the purge of the one
/// that lags most removes what it gave until then.
/// </summary>
internal sealed class CdnChanges(
    CdnOptions options,
    PurgeQueue queue,
    ChangeLog log,
    TemplateSettings templates,
    PublicFiles files
) : BackgroundService
{
    private const string Index = "index.html";

    private static readonly TimeSpan MinScanPause = TimeSpan.FromMilliseconds(250);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        options.Kind == CdnKind.None
            ? Task.CompletedTask
            : Task.WhenAll(FollowRowsAsync(stoppingToken), FollowFilesAsync(stoppingToken));

    // A visitor's path for a file may lack its index.html, and on a language's own origin the language's folder.
    private static IEnumerable<Topic> TopicsOfFile(string name)
    {
        var folder = Path.GetFileName(name) == Index ? name[..^Index.Length] : name;
        string[] paths = [name, folder, folder.TrimEnd('/')];
        return paths.Concat(paths.Select(path => path[(path.IndexOf('/') + 1)..])).Select(Topic.Id);
    }

    // The first change is always to everything, which covers the edits that were made while no node ran.
    private async Task FollowRowsAsync(CancellationToken stopping)
    {
        var seen = 0L;
        await foreach (var change in log.FollowAsync(seen, stopping))
        {
            queue.Changed(log.TopicsSince(seen) ?? [Topic.Site]);
            seen = change.Generation;
        }
    }

    // Unlike the system's notices, a scan also sees a folder whose link was repointed, and one on a network.
    private async Task FollowFilesAsync(CancellationToken stopping)
    {
        HashSet<ScannedFile>? last = null;
        while (true)
        {
            var effort = Stopwatch.StartNew();
            if (await SlowWork.RunAsync(Scan) is { } now)
            {
                var changed = last is null ? [] : now.Except(last).Concat(last.Except(now)).ToList();
                if (last is null || changed.Exists(file => file.IsTemplate))
                {
                    queue.Changed([Topic.Site]);
                }
                else if (changed.Count > 0)
                {
                    queue.Changed([.. changed.SelectMany(file => TopicsOfFile(file.Name))]);
                }

                last = now;
            }

            await Task.Delay(MinScanPause + (50 * effort.Elapsed), stopping);
        }
    }

    private HashSet<ScannedFile>? Scan()
    {
        try
        {
            var served = files.OnDisk.All().ToList();
            var others = templates
                .Folders.Append(templates.FilePages)
                .SelectMany(folder =>
                    folder.Names().Where(name => FileTypes.HiddenStart(name) is null).Select(folder.PathOf)
                )
                .OfType<string>()
                .Except(served.Select(file => file.Path));
            return
            [
                .. served.Select(file => new ScannedFile(file.Name, file.State, IsTemplate: false)),
                .. others.Select(path => new ScannedFile(path, FileState.Of(path), IsTemplate: true)),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder is being replaced, and the next scan sees the new one.
            return null;
        }
    }

    private sealed record ScannedFile(string Name, FileState State, bool IsTemplate);
}
