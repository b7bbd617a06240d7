using System.Text.Json;
using System.Text.RegularExpressions;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>
/// One site of real text, for Hugo and for the starter's templates. Both show the same parts on a page.
/// </summary>
internal sealed class TwinSite : BenchSite
{
    public const string DatabaseName = "twin";

    private const string Layout = """
        <!doctype html>
        <html lang="{{ .Lang }}"><head><meta charset="utf-8"><title>{{ .Title }} · {{ site.Title }}</title>
        <link rel="canonical" href="{{ .Permalink }}">
        {{ range .AllTranslations }}<link rel="alternate" hreflang="{{ .Lang }}" href="{{ .Permalink }}">{{ end }}
        <meta property="og:title" content="{{ .Title }}"><meta property="og:url" content="{{ .Permalink }}">
        {{ $summary := .Plain | truncate 160 }}<meta property="og:description" content="{{ $summary }}">
        {{ $steps := slice }}{{ range .Ancestors.Reverse }}
          {{ $steps = $steps | append (dict "@type" "ListItem" "name" .Title "item" .Permalink) }}{{ end }}
        <script type="application/ld+json">{{ dict "@type" "Article" "headline" .Title "description" $summary
          "url" .Permalink "inLanguage" .Lang "dateModified" .Lastmod }}</script>
        <script type="application/ld+json">{{ dict "@type" "BreadcrumbList" "itemListElement" $steps }}</script>
        </head><body>
        <nav>{{ range .AllTranslations }}<a href="{{ .RelPermalink }}" lang="{{ .Lang }}">{{ .Lang }}</a>{{ end }}</nav>
        <nav>{{ range $section := first 8 site.Home.Pages }}
        <li{{ if or (eq $section $) ($section.IsAncestor $) }} class="here"{{ end }}>
        <a href="{{ .RelPermalink }}">{{ .Title }}</a>
        {{ range first 12 .Pages }}
        <a href="{{ .RelPermalink }}"{{ if eq . $ }} aria-current="page"{{ end }}>{{ .Title }}</a>
        {{ end }}</li>{{ end }}</nav>
        <nav>{{ range .Ancestors.Reverse }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}</nav>
        <h1>{{ .Title }}</h1>{{ .TableOfContents }}{{ .Content }}
        {{ range .GetTerms "tags" }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
        {{ if .IsNode }}{{ $list := .Paginate .Pages 24 }}{{ range $list.Pages }}
        <h2><a href="{{ .RelPermalink }}">{{ .Title }}</a></h2><p>{{ .Plain | truncate 140 }}</p>
        {{ end }}{{ with $list.Next }}<a href="{{ .URL }}">Next page</a>{{ end }}{{ end }}
        <nav>{{ range first 24 .CurrentSection.Pages }}
          <li><a href="{{ .RelPermalink }}"{{ if eq . $ }} aria-current="page"{{ end }}>{{ .Title }}</a></li>
        {{ end }}</nav>
        {{ with .PrevInSection }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
        {{ with .NextInSection }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
        <p>{{ time.Format ":date_long" .Lastmod }}</p></body></html>
        """;

    /// <param name="folder">Where both sites go.</param>
    /// <param name="source">A folder with a folder of Markdown files for each language.</param>
    /// <param name="copies">How many sections hold those files.</param>
    public TwinSite(string folder, string source, int copies)
        : base(Path.Combine(folder, "site"))
    {
        Hugo = Path.Combine(folder, "hugo");
        var languages = Directory.GetDirectories(source).Select(path => Path.GetFileName(path)).Order().ToList();
        var settings = new
        {
            baseURL = "https://example.org/",
            title = "Twin",
            disableKinds = (string[])["RSS"],
            outputFormats = new { md = new { mediaType = "text/markdown", isPlainText = true } },
            outputs = new { page = (string[])["html", "md"], section = (string[])["html", "md"] },
            taxonomies = new { tag = "tags" },
            languages = languages.ToDictionary(lang => lang, lang => new { contentDir = "content/" + lang }),
        };
        Save("config.json", JsonSerializer.Serialize(settings));
        Save("layouts/_default/single.html", Layout);
        Save("layouts/_default/list.html", Layout);

        // Hugo cannot make Markdown of a rendered page, so it writes the source.
        Save("layouts/_default/single.md", "# {{ .Title }}\n\n{{ .RawContent }}");
        Save(
            "layouts/_default/list.md",
            "# {{ .Title }}\n{{ range .Pages }}\n- [{{ .Title }}]({{ .Permalink }}){{ end }}"
        );
        foreach (var lang in languages)
        {
            Save($"content/{lang}/_index.md", "---\ntitle: Home\n---\nWelcome.");
            for (var copy = 0; copy < copies; copy++)
            {
                SaveSection($"content/{lang}/part{copy}", Path.Combine(source, lang));
            }
        }

        Bench.Run("dotnet", Bench.Tool, "new", Folder, "--empty");
        Bench.Run("env", "-C", Folder, "dotnet", Bench.Tool, "import", "markdown", Hugo);

        // Hugo writes no fallback pages, and has no search or not-found page here.
        using var connection = Connect();
        connection.Execute("UPDATE cgiapp_lang SET fallbackLang = NULL");
        connection.Execute(
            """
            DELETE FROM cgiapp_pages
            WHERE internalId IN (SELECT internalId FROM cgiapp_structure WHERE priority IS NULL);
            DELETE FROM cgiapp_structure WHERE priority IS NULL
            """
        );
        var ids = connection.Query<string>("SELECT pageId FROM cgiapp_pages").ToArray();
        new Random(1).Shuffle(ids);
        Paths = [.. ids.Select(id => "/" + string.Join('/', id.Split('/').Select(Uri.EscapeDataString)))];
    }

    public string Hugo { get; }

    /// <returns>The URL of the copy.</returns>
    public string CopyTo(string server)
    {
        var url = CreateDatabase(server, DatabaseName);
        Bench.Run("env", "-C", Folder, "dotnet", Bench.Tool, "copy", "--to", url);
        if (url.StartsWith("postgres", StringComparison.Ordinal))
        {
            using var connection = Connect(url);
            connection.Execute("ANALYZE;");
        }

        return url;
    }

    private void SaveSection(string section, string source)
    {
        Save($"{section}/_index.md", $"---\ntitle: {Path.GetFileName(section)}\n---\nA section.");
        foreach (var file in Directory.GetFiles(source, "*.md").Where(file => Path.GetFileName(file)[0] != '_'))
        {
            if (
                File.ReadAllText(file).ReplaceLineEndings("\n").Split("---\n", 3) is not [_, var head, var body]
                || body.Trim().Length == 0
            )
            {
                continue;
            }

            var title = Regex.Match(head, "(?im)^title:(.+)").Groups[1].Value.Trim(' ', '"', '\'');
            var tags = Regex
                .Matches(Regex.Match(head, "(?m)^tags:.*").Value, "\"([^\",]+)\"")
                .Select(tag => tag.Groups[1].Value);

            // No two bodies are equal, so that no cache can do the work of several.
            var text = $"In {section}.\n\n{Regex.Replace(body, @"(?s)\{\{[<%].*?[>%]\}\}", "")}";
            Save($"{section}/{Path.GetFileName(file)}", $"{JsonSerializer.Serialize(new { title, tags })}\n{text}");
        }
    }

    private void Save(string name, string text)
    {
        var path = Path.Combine(Hugo, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
    }
}
