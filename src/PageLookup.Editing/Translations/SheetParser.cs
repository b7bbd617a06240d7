using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace PageLookup.Editing.Translations;

/// <summary>Splits the translator's file into rows, whatever its delimiter, title rows and order of columns.</summary>
internal static class SheetParser
{
    private const int MaxTitleRows = 20;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    /// <summary>The rows below the header, or null if there is none.</summary>
    public static List<SheetRow>? Parse(string text) =>
        Delimiters.Select(delimiter => Parse(text, delimiter)).FirstOrDefault(rows => rows is not null);

    // Null if no early row, split at this delimiter, is the header.
    private static List<SheetRow>? Parse(string text, string delimiter, TrimOptions trimming = TrimOptions.None)
    {
        using var csv = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                BadDataFound = null,
                IgnoreBlankLines = false,
                TrimOptions = trimming,
            }
        );
        List<SheetRow> rows = [];
        List<string>? header = null;
        for (var (line, titles) = (1, 0); titles <= MaxTitleRows && csv.Read(); line += LinesOf(csv.RawRecord))
        {
            var cells = csv.Record!;
            if (cells.All(string.IsNullOrWhiteSpace))
            {
                continue;
            }

            var names = cells.Select(cell => cell.Trim().Trim('"').ToLowerInvariant()).ToList();
            if (names.Contains("key") && names.Contains("lang") && names.Contains("target"))
            {
                // A header typed as "key, lang, target" shows that the space after a delimiter is no part of a cell.
                if (trimming == TrimOptions.None && cells.Skip(1).All(cell => cell.StartsWith(' ')))
                {
                    return Parse(text, delimiter, TrimOptions.Trim);
                }

                header = names;
            }
            else if (header is null)
            {
                titles++;
            }
            else
            {
                rows.Add(RowOf(csv, header, line));
            }
        }

        return header is null ? null : rows;
    }

    private static int LinesOf(string record) =>
        record.AsSpan().Count('\n') is > 0 and var feeds ? feeds : record.AsSpan().Count('\r');

    private static SheetRow RowOf(CsvParser csv, List<string> header, int line)
    {
        var cells = csv.Record!;
        string At(string name) => Formulas.Restore(cells.ElementAtOrDefault(header.IndexOf(name)) ?? "");
        var fault =
            cells.Skip(header.Count).Any(cell => !string.IsNullOrWhiteSpace(cell))
                ? $"The row has more cells than the header. A text with '{csv.Delimiter}' in it needs quotes."
            : HasOpenQuote(csv.RawRecord, csv.Delimiter[0])
                ? "A quoted cell is not closed properly. A quote within a text is written twice."
            : null;
        return new SheetRow(line, At("key").Trim(), At("lang").Trim(), At("target"))
        {
            Fault = fault,
            Source = At("source"),
        };
    }

    // A quote inside a bare cell is only a letter. A cell that opens with one must end with one, or it swallows the
    // rows after it.
    private static bool HasOpenQuote(string record, char delimiter)
    {
        var (isQuoted, isAtStart) = (false, true);
        for (var i = 0; i < record.Length; i++)
        {
            if (isQuoted && record[i] == '"')
            {
                var next = i + 1 < record.Length ? record[i + 1] : '\n';
                if (next != '"' && next != delimiter && next is not ('\r' or '\n' or ' '))
                {
                    return true;
                }

                (isQuoted, i) = next == '"' ? (true, i + 1) : (false, i);
            }
            else if (!isQuoted)
            {
                (isQuoted, isAtStart) = (isAtStart && record[i] == '"', record[i] == delimiter);
            }
        }

        return isQuoted;
    }
}
