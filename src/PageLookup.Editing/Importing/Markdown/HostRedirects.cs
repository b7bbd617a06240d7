using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>The rules of <c>_redirects</c> and <c>netlify.toml</c>, which Netlify and Cloudflare Pages read.</summary>
internal sealed partial class HostRedirects(SourceFolder folder, Source source)
{
    private const string Settings = "netlify.toml";

    private static readonly string[] RuleFiles = ["_redirects", "static/_redirects"];

    public void Add()
    {
        foreach (var name in RuleFiles.Append(Settings).Where(folder.Has))
        {
            try
            {
                AddFile(name, folder.Read(name));
                source.ReadFiles.Add(name);
                source.Files.RemoveAll(file => file.Origin == name);
            }
            catch (BrokenFileException error)
            {
                source.Report.SkipBroken(name, error.Message);
            }
        }
    }

    private void AddFile(string name, string text)
    {
        if (name == Settings)
        {
            foreach (var rule in FieldParser.Parse(text, ".toml").Groups("redirects"))
            {
                var isPlain = !rule.ContainsKey("conditions") && !rule.ContainsKey("query");
                AddRule(name, rule.Text("from") ?? "", rule.Text("to") ?? "", isPlain ? rule.Text("status") : "?");
            }

            return;
        }

        foreach (var line in text.Split('\n').Select(line => Comment().Replace(line, "")))
        {
            if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [var from, var to, .. var rest])
            {
                AddRule(name, from, to, rest.Length == 0 ? null : string.Join(' ', rest).TrimEnd('!'));
            }
        }
    }

    private void AddRule(string file, string from, string to, string? status)
    {
        // A missing page gets the site's own not-found page.
        if (status == "404")
        {
            return;
        }

        var url = to.Replace(":splat", "*");
        var isPath =
            from.StartsWith('/') && !(from.EndsWith("/*", StringComparison.Ordinal) ? from[..^1] : from).Contains('*');
        var isKnown =
            status is null or "301" or "302" or "303" or "307" or "308" or "410" || (status == "200" && from != "/*");
        if (!isPath || !isKnown || Placeholder().IsMatch(from + " " + url))
        {
            source.Report.NotePage($"These rules of {file} need a redirect of your own:", from);
            return;
        }

        var code = status is "200" or "303" ? 302 : Cell.Integer(status);
        source.Redirects.Add(new(Uri.UnescapeDataString(from.TrimStart('/')), code == 410 ? null : url, code));
    }

    [GeneratedRegex(@"(\A|\s)#.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"[/=]:[A-Za-z]")]
    private static partial Regex Placeholder();
}
