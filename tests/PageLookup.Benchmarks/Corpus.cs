using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Dapper;

namespace PageLookup.Benchmarks;

/// <summary>Real pages, from a folder that has a folder of Markdown files for each language.</summary>
internal sealed partial class Corpus : BenchSite
{
    private const int MinLength = 300;

    /// <param name="folder">Where the site goes.</param>
    /// <param name="pages">Its pages.</param>
    public Corpus(string folder, List<(string Lang, string Title, string Body)> pages)
        : base(folder)
    {
        Pages =
        [
            .. pages.Select(
                (page, index) => new CorpusPage($"{page.Lang}/{index}", page.Lang, 1000 + index, page.Title, page.Body)
            ),
        ];
        Paths = [.. Pages.Take(1000).Select(page => "/" + page.Id)];
        Directory.CreateDirectory(Templates);
        File.WriteAllText(
            Path.Combine(Templates, "page.sbnhtml"),
            """<html lang="{{ lang }}"><meta charset="utf-8"><body data-pagefind-body>"""
                + """<h1>{{ title }}</h1>{{ body | markdown }}"""
        );
        Bench.Run("dotnet", Bench.Tool, "init", "--db", Database);
        using var connection = Connect();
        using var transaction = connection.BeginTransaction();
        connection.Execute("INSERT INTO cgiapp_lang (lang) VALUES (@Lang)", Pages.DistinctBy(page => page.Lang));
        connection.Execute("INSERT INTO cgiapp_structure (internalId, rank) VALUES (@Number, @Number)", Pages);
        connection.Execute(
            "INSERT INTO cgiapp_pages (pageId, lang, internalId, title, body) "
                + "VALUES (@Id, @Lang, @Number, @Title, @Body)",
            Pages
        );
        transaction.Commit();
    }

    public List<CorpusPage> Pages { get; }

    public static List<(string Lang, string Title, string Body)> Read(string source) =>
        [
            .. from language in Directory.GetDirectories(source).Order()
            from file in Directory.GetFiles(language, "*.md", SearchOption.AllDirectories).Order()
            let page = PageShape().Match(File.ReadAllText(file))
            where page.Groups["body"].Length >= MinLength
            select (
                Path.GetFileName(language),
                page.Groups["title"].Value.Trim(' ', '\r', '"', '\''),
                page.Groups["body"].Value
            ),
        ];

    /// <summary>
    /// For each page, its title and its rarest words, each as typed, without accents and in capitals.
    /// </summary>
    public List<(string Query, string PageId)> Queries(string lang)
    {
        var pages = Pages.FindAll(page => page.Lang == lang);
        var words = pages.ToDictionary(
            page => page.Id,
            page => Word().Matches(Address().Replace(page.Body, " ")).Select(word => word.Value).Distinct().ToList()
        );
        var counts = words
            .Values.SelectMany(own => own)
            .CountBy(word => word, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var culture = CultureInfo.GetCultureInfo(lang);
        return
        [
            .. from page in pages
            from query in new[] { page.Title, string.Join(' ', words[page.Id].OrderBy(word => counts[word]).Take(2)) }
            from typed in new[] { query, Unaccented(query), query.ToUpper(culture) }.Distinct()
            select (typed, page.Id),
        ];
    }

    /// <summary>
    /// The same queries, each with a wrong, missing, extra or swapped letter in a word of five or more.
    /// </summary>
    public List<(string Query, string PageId)> MistypedQueries(string lang)
    {
        var random = new Random(1);
        List<(string Query, string PageId)> mistyped = [];
        foreach (var (query, pageId) in Queries(lang))
        {
            if (LongWord().Matches(query) is not { Count: > 0 } words)
            {
                continue;
            }

            var word = words[random.Next(words.Count)];
            var at = word.Index + random.Next(word.Length - 1);
            var other = word.Value.Where(letter => letter != query[at]).DefaultIfEmpty('x').ToList();
            var letter = other[random.Next(other.Count)];
            string[] slips =
            [
                $"{letter}{query[at + 1]}",
                $"{query[at + 1]}",
                $"{query[at]}{letter}{query[at + 1]}",
                $"{query[at + 1]}{query[at]}",
            ];
            mistyped.Add((query[..at] + slips[random.Next(slips.Length)] + query[(at + 2)..], pageId));
        }

        return mistyped;
    }

    private static string Unaccented(string text) =>
        Regex.Replace(text.Normalize(NormalizationForm.FormD), @"[\u0300-\u036F\u064B-\u0652]", "").Normalize();

    [GeneratedRegex(@"\A---\s*\n(?:.*\n)*?[Tt]itle:(?<title>.*)\n(?:.*\n)*?---(?<body>[\s\S]*)")]
    private static partial Regex PageShape();

    [GeneratedRegex(@"\]\([^)]*\)|https?:\S+|<[^>]*>")]
    private static partial Regex Address();

    [GeneratedRegex(@"[\p{L}-[\u3000-\uD7FF]]{5,}")]
    private static partial Regex LongWord();

    // In Chinese and Japanese, a short run of ideographs or katakana stands in for a word.
    [GeneratedRegex(
        @"[\u4E00-\u9FFF]{2,4}|[\u30A1-\u30FA\u30FC]{3,}|[\uAC00-\uD7A3]{2,}|[\p{L}\p{M}-[\u3000-\uD7FF]]{4,}"
    )]
    private static partial Regex Word();
}

internal sealed record CorpusPage(string Id, string Lang, int Number, string Title, string Body);
