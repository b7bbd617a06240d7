using PageLookup.Rendering;

namespace PageLookup.Editing.Importing;

/// <summary>The site's templates, to which an import adds one for each shortcode that has none.</summary>
internal sealed class ImportTemplates(TemplateStore store, LabelFiles labels, Folder folder)
{
    private const string Arguments = """
        {{~ name = args.title ?? args.header ?? args.name ?? args.text ?? args.label ?? args.caption ?? args.alt ~}}
        {{~ address = args.href ?? args.url ?? args.link ?? args.src ~}}

        """;

    private const string Heading = """
        {{~ if address }}<a href="{{ address | link }}">{{ name ?? address }}</a>
        {{~ else if name }}<strong>{{ name }}</strong>
        """;

    private const string Paired = $"{Arguments}{Heading}\n{{{{~ end }}}} {{{{ inner -}}}}";
    private const string Alone = $"{Arguments}{Heading}\n{{{{~ else }}}}{{{{ args[0] }}}}{{{{ end -}}}}";
    private const string Box = $"\n{Heading}\n{{{{~ end ~}}}}\n{{{{ inner | markdown }}}}\n</div>";

    // The popular themes have these under several names.
    private static readonly Dictionary<string, string> Known = new Dictionary<string, string>
    {
        ["admonition alert callout caution danger hint important info notice pageinfo tip warning"] =
            $"{Arguments}<div class=\"notice\" role=\"note\">{Box}",
        ["card feature"] = $"{Arguments}<div class=\"card\">{Box}",
        ["cardpane cards columns"] = "<div class=\"gallery\">{{ inner }}</div>",
        ["code-tabs codetabs tabgroup tabpane"] = "{{ include 'shortcodes/tabs' }}",
        ["accordion collapse expand spoiler"] = "{{ include 'shortcodes/details' }}",
        ["image img picture"] = "{{ include 'shortcodes/figure' }}",
        ["button"] =
            $"{Arguments}<a class=\"button\" href=\"{{{{ address | link }}}}\">{{{{ name }}}}{{{{ inner }}}}</a>",
    }
        .SelectMany(kind => kind.Key.Split(' '), (kind, name) => (name, kind.Value))
        .ToDictionary();

    public bool Has(string name) => store.Get(new TemplateName(name)).Error?.Cause != TemplateStore.NoSuchFile;

    public string? Label(string name, string lang) => labels.Of(lang).GetValueOrDefault(name) as string;

    public void AddShortcodes(Source source, bool isDryRun)
    {
        foreach (var (name, isPaired) in source.Shortcodes.OrderBy(one => one.Key, StringComparer.Ordinal))
        {
            var file = $"shortcodes/{name}.sbnhtml";
            if (Has("shortcodes/" + name) || FileCopies.PathIn(folder, file) is not { } path)
            {
                continue;
            }

            var known = Known.GetValueOrDefault(Path.GetFileName(name));
            var comment = known is null
                ? $"{StandIns.Mark} {name}. Give it a design, and delete this line."
                : $"This is the old site's shortcode {name}.";
            if (!isDryRun)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllText(path, $"{{{{~ # {comment} ~}}}}\n{known ?? (isPaired ? Paired : Alone)}\n");
            }

            if (known is null)
            {
                source.Report.AddStandIn(file);
            }
        }
    }
}
