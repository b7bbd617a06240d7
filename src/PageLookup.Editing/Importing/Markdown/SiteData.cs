using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Reads an old site's data files and interface strings, and makes values of them.</summary>
internal sealed partial class SiteData(SourceFolder folder, Source source)
{
    private static readonly string[] Extensions = [".yml", ".yaml", ".json", ".toml", ".csv", ".tsv"];
    private static readonly string[] PluralForms = ["zero", "one", "two", "few", "many", "other"];

    /// <summary>The data files below a folder, by their paths there without the extension.</summary>
    public Fields Read(string start)
    {
        Fields all = [];
        var names = folder.Names.Where(name =>
            name.StartsWith(start, StringComparison.Ordinal) && Extensions.Contains(Path.GetExtension(name))
        );
        foreach (var name in names)
        {
            try
            {
                var steps = Path.ChangeExtension(name[start.Length..], null).Split('/');
                var owner = steps[..^1].Aggregate(all, (above, step) => (Fields)(above[step] = above.Group(step)));
                owner[steps[^1]] = ReadFile(name);
                source.ReadFiles.Add(name);
            }
            catch (BrokenFileException error)
            {
                source.Report.SkipBroken(name, error.Message);
            }
        }

        return all;
    }

    /// <summary>Each file or folder of data becomes a value such as <c>data.team</c>, in JSON.</summary>
    public void AddData(IEnumerable<KeyValuePair<string, object?>> data)
    {
        foreach (var (name, value) in data)
        {
            source.Values.Add((source.DefaultLang, "data." + name, Fields.TextOf(value)));
        }
    }

    /// <summary>Each string becomes a value, whose name has a dot for each level.</summary>
    public void AddStrings(string lang, object? strings, string name = "")
    {
        void Add(string key, object? value) => AddStrings(lang, value, name.Length == 0 ? key : $"{name}.{key}");

        switch (strings)
        {
            case Fields forms when name.Length > 0 && forms.Text("other") is { } other && forms.Keys.All(IsFormOrNote):
                source.Values.Add((lang, name, PluralForms.Count(forms.ContainsKey) > 1 ? Plural(forms) : other));
                break;
            case Fields group:
                group.ToList().ForEach(member => Add(member.Key, member.Value));
                break;

            // Hugo's older form is a list of ids with their translations.
            case List<object?> items when name.Length == 0:
                items
                    .OfType<Fields>()
                    .ToList()
                    .ForEach(item => Add(item.Text("id") ?? "", item.GetValueOrDefault("translation")));
                break;
            case not null when name.Length > 0:
                source.Values.Add((lang, name, Fields.TextOf(strings)));
                break;
        }
    }

    private static bool IsFormOrNote(string key) => PluralForms.Contains(key) || key is "description" or "id";

    private static string Plural(Fields forms)
    {
        var cases = PluralForms
            .Where(forms.ContainsKey)
            .Select(form => $"{form} {{{Action().Replace(forms.Text(form) ?? "", "#")}}}");
        return $"{{count, plural, {string.Join(' ', cases)}}}";
    }

    private static List<object?> Rows(string text, string delimiter)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        var names = parser.Read() ? parser.Record! : [];
        List<object?> rows = [];
        while (parser.Read())
        {
            Fields row = [];
            names.Zip(parser.Record!).ToList().ForEach(cell => row[cell.First] = cell.Second);
            rows.Add(row);
        }

        return rows;
    }

    private object? ReadFile(string name) =>
        Path.GetExtension(name) switch
        {
            ".csv" => Rows(folder.Read(name), ","),
            ".tsv" => Rows(folder.Read(name), "\t"),
            var extension => FieldParser.ParseValue(folder.Read(name), extension),
        };

    [GeneratedRegex(@"\{\{.*?\}\}|%\{\w+\}")]
    private static partial Regex Action();
}
