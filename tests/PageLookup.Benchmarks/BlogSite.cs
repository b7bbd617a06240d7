using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>The tables of <c>init</c>, with one section of posts. Post 2 is the newest.</summary>
internal sealed class BlogSite : BenchSite
{
    public BlogSite(Bench bench, string database, int posts)
        : base(Path.Combine(bench.Folder, $"blog-{database}-{posts}"))
    {
        Database = CreateDatabase(bench.ServerOf(database), $"blog_{posts}");
        Paths = ["/en/news"];
        Directory.CreateDirectory(Templates);
        File.WriteAllText(
            Path.Combine(Templates, "page.sbnhtml"),
            """
            {{- posts = pages.list order: 'publishAt desc' per_page: 10 -}}
            {{ for post in posts.items }}{{ post.title }}; {{ post.url }} {{ post.body | summary }}{{ end }}
            {{ posts.next }}
            """
        );
        Bench.Run("dotnet", Bench.Tool, "init", "--db", Database);

        using var connection = Connect();
        connection.Execute(
            """
            BEGIN; INSERT INTO cgiapp_lang (lang) VALUES ('en'); INSERT INTO cgiapp_structure (internalId) VALUES (1);
            INSERT INTO cgiapp_pages (pageId, lang, internalId) VALUES ('en/news', 'en', 1)
            """
        );
        foreach (var batch in Enumerable.Range(2, posts).Chunk(1000))
        {
            string Rows(Func<int, string> cells) => string.Join("), (", batch.Select(cells));
            string Date(int id) => $"{new DateTime(2026, 1, 1).AddMinutes(-id):yyyy-MM-dd HH:mm:ss}";

            var places = Rows(id => $"{id}, '1000'");
            var pages = Rows(id => $"'en/post-{id}', 'en', {id}, 'Post {id}', 'A few words.', '{Date(id)}'");
            connection.Execute($"INSERT INTO cgiapp_structure (internalId, lineage) VALUES ({places})");
            connection.Execute(
                $"INSERT INTO cgiapp_pages (pageId, lang, internalId, title, body, publishAt) VALUES ({pages})"
            );
        }

        connection.Execute("COMMIT");
        connection.Execute(database == "postgresql" ? "VACUUM ANALYZE" : "SELECT 1");
    }
}
