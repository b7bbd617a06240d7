using System.Text.Json;

namespace PageLookup.Benchmarks;

/// <summary>The reference site for Hugo, with no lists or feeds.</summary>
internal static class HugoSite
{
    /// <param name="folder">Where to write it.</param>
    /// <param name="nodes">The number of pages in each language.</param>
    public static string Write(string folder, int nodes)
    {
        void Save(string name, string text)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, name))!);
            File.WriteAllText(Path.Combine(folder, name), text);
        }

        Save(
            "config.json",
            JsonSerializer.Serialize(
                new
                {
                    baseURL = "https://example.org",
                    defaultContentLanguageInSubdir = true,
                    disableKinds = "home section taxonomy term RSS".Split(' '),
                    languages = ReferenceSite.Languages.ToDictionary(
                        lang => lang,
                        lang => new
                        {
                            contentDir = "content/" + lang,
                            @params = new
                            {
                                sitename = "sitename in " + lang,
                                tagline = "tagline in " + lang,
                                footer = "footer in " + lang,
                                notice = "notice in " + lang,
                            },
                            menu = new
                            {
                                main = Enumerable
                                    .Range(0, 60)
                                    .Select(node => new
                                    {
                                        identifier = $"{node}",
                                        parent = ReferenceSite.Place(node).Lineage,
                                        weight = node + 1,
                                        name = ReferenceSite.Title(lang, node),
                                        url = ReferenceSite.PathOf(lang, node),
                                    }),
                                partners = Enumerable
                                    .Range(0, 6)
                                    .Select(rank => new { name = $"name-{rank}-{lang}", url = $"/link-{rank}-{lang}" }),
                            },
                        }
                    ),
                }
            )
        );
        Save(
            "layouts/partials/menu.html",
            """
            {{ range site.Menus.main }}
            <li><a href="{{ .URL }}">{{ .Name }}</a><ul>{{ range .Children }}
            <li><a href="{{ .URL }}">{{ .Name }}</a></li>{{ end }}
            </ul></li>{{ end }}
            """
        );
        Save(
            "layouts/partials/partners.html",
            """{{ range site.Menus.partners }}<li><a href="{{ .URL }}">{{ .Name }}</a></li>{{ end }}"""
        );
        Save(
            "layouts/_default/single.html",
            """
            <!doctype html>
            <html lang="{{ .Lang }}">
            <head><meta charset="utf-8"><title>{{ .Title }} | {{ site.Params.sitename }}</title></head>
            <body>
            <header><p>{{ site.Params.tagline }}</p>
            {{- range .AllTranslations }} <a href="{{ .RelPermalink }}">{{ .Lang }}</a>{{ end }}</header>
            <nav><ul>{{ partial "menu.html" . }}</ul></nav>
            <main><h1>{{ .Title }}</h1><aside>{{ .Param "notice" }}</aside><p>{{ .Content }}</p></main>
            <footer><ul>{{ partial "partners.html" . }}</ul>{{ site.Params.footer }}</footer>
            </body>
            </html>
            """
        );
        foreach (
            var (lang, node) in ReferenceSite.Languages.SelectMany(lang =>
                Enumerable.Range(0, nodes).Select(node => (lang, node))
            )
        )
        {
            Save(
                $"content{ReferenceSite.PathOf(lang, node)}.md",
                $"---\ntitle: {ReferenceSite.Title(lang, node)}\n---\n{ReferenceSite.Body(node)}"
            );
        }

        return folder;
    }
}
