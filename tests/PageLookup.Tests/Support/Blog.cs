namespace PageLookup.Tests.Support;

/// <summary>A blog in English and German, made of SQL and templates alone.</summary>
internal static class Blog
{
    /// <summary>
    /// It has seven live posts, two of them at one instant, and a draft and a scheduled one. Posts 1 and 2 are
    /// translated, and German falls back to English.
    /// </summary>
    public static async Task<TestSite> CreateAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Page("en/home", 1, "Home");
        site.Page("de/start", 1, "Start");
        site.Page("en/news", 20, "News", template: "news");
        site.Page("de/neues", 20, "Neues");
        site.Page("en/feed.xml", 30, "Feed", priority: null, template: "feed.atom");
        site.Page("en/404", 404, priority: null);
        site.Page("de/404", 404);
        foreach (var number in Enumerable.Range(1, 9))
        {
            site.Page($"en/news/post-{number}", 100 + number, $"Post {number}", lineage: "20", rank: number);
            site.Sql(
                $"UPDATE cgiapp_pages SET publishAt = '2020-01-0{number} 09:00:00', "
                    + $"body = 'Text **{number}**' WHERE internalId = {100 + number}"
            );
        }

        site.Page("de/neues/eins", 101, "Eins");
        site.Page("de/neues/zwei", 102, "Zwei");
        site.Sql(
            """
            UPDATE cgiapp_pages SET publishAt = '2020-02-01 09:00:00' WHERE lang = 'de' AND internalId > 100;
            UPDATE cgiapp_pages SET publishAt = '2020-01-04 09:00:00' WHERE internalId = 105;
            UPDATE cgiapp_pages SET isDraft = true WHERE internalId = 108;
            UPDATE cgiapp_pages SET publishAt = '2999-01-01 09:00:00' WHERE internalId = 109;
            UPDATE cgiapp_pages SET inMenu = false WHERE internalId BETWEEN 101 AND 109;
            UPDATE cgiapp_lang SET fallbackLang = 'en' WHERE lang = 'de';
            INSERT INTO cgiapp_tags (internalId, lang, tag) VALUES
              (101, 'en', 'beans'), (101, 'de', 'Bohnen'), (103, NULL, 'beans'), (104, NULL, 'beans'),
              (105, NULL, 'beans'), (108, NULL, 'secret'), (1, NULL, 'elsewhere');
            CREATE TABLE events (city varchar(20), day date, title varchar(50));
            INSERT INTO events VALUES ('Kiel', '2999-05-01', 'Fair'), ('Kiel', '2001-05-01', 'Over'),
              ('Bonn', '2999-06-01', 'Swap <1>');
            """
        );
        WriteTemplates(site);
        return site;
    }

    private static void WriteTemplates(TestSite site)
    {
        site.Write(
            "templates/news.sbnhtml",
            """
            {{- posts = pages.list tag: page.tag order: 'publishAt desc' per_page: 3 -}}
            {{ for post in posts.items }}{{ post.title }};{{ end -}}
            {{ posts.number }}/{{ posts.count }} of {{ posts.total }}
            {{ page.head }}
            {{ if posts.previous }}<a rel="prev" href="{{ posts.previous }}"></a>{{ end }}
            {{ if posts.next }}<a rel="next" href="{{ posts.next }}"></a>{{ end }}
            {{ for post in posts.items }}<a href="{{ post.url }}"></a>{{ end }}
            {{ for tag in pages.tags }}<a href="{{ tag.url }}">{{ tag.name }} {{ tag.count }}</a>{{ end }}
            {{ for other in page.languages }}<a href="{{ other.url }}"></a>{{ end }}
            """
        );
        site.Write(
            "templates/feed.atom.sbnhtml",
            """
            {{ posts = (pages.list under: 'en/news' order: 'publishAt desc' limit: 20).items }}
            <?xml version="1.0" encoding="utf-8"?>
            <feed xmlns="http://www.w3.org/2005/Atom">
              <title>{{ title }}</title><id>{{ page.canonical }}</id><author><name>The garden</name></author>
              <updated>{{ posts[0].publishAt | rfc3339 }}</updated>
              {{ for post in posts }}
              <entry>
                <title>{{ post.title }}</title><id>{{ post.url | absolute_url }}</id>
                <updated>{{ post.modified | rfc3339 }}</updated>
                <content type="html">{{ post.body | markdown | absolute_url post.url }}</content>
              </entry>
              {{ end }}
            </feed>
            """
        );
        site.Write(
            "templates/queries/events.sql",
            """
            -- The events of @city; all of them without one.
            SELECT title, day AS eventDay FROM events
            WHERE day >= @now AND (@city IS NULL OR city = @city) AND title <> 'a;@b'
            ORDER BY day DESC;
            """
        );
    }
}
