using System.Collections.Concurrent;

namespace PageLookup.Rendering;

/// <summary>The texts in <c>labels/TAG.json</c> of the template folders.</summary>
internal sealed class LabelFiles(TemplateSettings settings)
{
    /// <summary>The language whose file says which labels there are.</summary>
    public const string English = "en";

    private const int MaxKept = 1000;

    private readonly ConcurrentDictionary<string, (Dictionary<string, object?> Labels, WatchedFiles Files)> known =
        new();

    /// <summary>The labels of one language. Those of pt-BR lie over those of pt.</summary>
    /// <exception cref="TemplateException">One of its files is malformed.</exception>
    public IReadOnlyDictionary<string, object?> Of(string lang, Dependencies? dependencies = null)
    {
        if (!known.TryGetValue(lang, out var kept) || !kept.Files.IsUnchanged)
        {
            if (known.Count >= MaxKept)
            {
                known.Clear();
            }

            known[lang] = kept = Read(lang);
        }

        dependencies?.Read(kept.Files);
        return kept.Labels;
    }

    private (Dictionary<string, object?>, WatchedFiles) Read(string lang)
    {
        var files = new WatchedFiles();
        Dictionary<string, object?> labels = [];
        var texts =
            from tag in LanguageTag.Parse(lang)?.Widening.Prepend(lang).Distinct() ?? []
            let name = $"labels/{tag}.json"
            from folder in settings.Folders
            from text in TemplateFiles.ReadJson(folder.PathOf(name), name, files, settings)
            where text.Value is not (null or "")
            select text;
        foreach (var (name, text) in texts)
        {
            labels.TryAdd(name, text);
        }

        return (labels, files);
    }
}
