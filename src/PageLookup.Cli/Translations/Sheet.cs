using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;
using PageLookup.Rendering;

namespace PageLookup.Cli.Translations;

/// <summary>A row of the translator's file, and the line on which it starts.</summary>
internal sealed record SheetRow(int Line, string Key, string Lang, string Target)
{
    /// <summary>What is wrong with the row as CSV, if anything.</summary>
    public string? Fault { get; init; }
}

/// <summary>The translator's CSV file, as spreadsheets open and save it.</summary>
internal sealed partial class Sheet
{
    public const int LargestFile = 256 << 20;
    private const int MostTitleRows = 20;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly bool isUnicode;

    private Sheet(List<SheetRow> rows, bool isUnicode) => (Rows, this.isUnicode) = (rows, isUnicode);

    public List<SheetRow> Rows { get; }

    /// <summary>Writes with a byte order mark, without which Excel reads UTF-8 as Windows-1252.</summary>
    public static int Write(string path, IEnumerable<Translation> translations)
    {
        using var csv = new CsvWriter(new StreamWriter(path, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true)), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes) || cell.Field != cell.Field?.Trim(),
        });
        var count = -1;
        foreach (var cells in translations.Select(one => new[] { $"{one.Key}#{TextKey.Stamp(one.Target)}", one.Lang, one.Source, one.Target }).Prepend(["key", "lang", "source", "target"]))
        {
            Array.ForEach(cells, cell => csv.WriteField(FormulaStart().IsMatch(cell) ? "'" + cell : cell));
            csv.NextRecord();
            count++;
        }

        return count;
    }

    public static Sheet Read(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > LargestFile)
        {
            throw new ToolException(File.Exists(path) ? $"{path} is larger than {LargestFile >> 20} MB. Split it." : $"There is no file at {path}.");
        }

        var bytes = File.ReadAllBytes(path);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new ToolException($"{path} is a workbook. Save it as CSV.");
        }

        var text = Charsets.Decode(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        var rows = Delimiters.Select(delimiter => Parse(text, delimiter)).FirstOrDefault(parsed => parsed is not null);
        return new Sheet(rows ?? throw new ToolException($"{path} has no header row with the columns key, lang and target."), Utf8.IsValid(bytes) && !Ascii.IsValid(bytes) || bytes.Contains((byte)0));
    }

    /// <summary>Whether a cell is this text with question marks, or near letters, for what Windows-1252 lacks.</summary>
    public bool IsDamagedCopy(string cell, string text)
    {
        var charset = Charsets.Find("windows-1252")!;
        string Masked(string letters) => string.Concat(letters.EnumerateRunes().Select(rune => charset.GetString(charset.GetBytes(rune.ToString())) == rune.ToString() ? rune.ToString() : "?"));
        return !isUnicode && (cell == Masked(text) || cell == charset.GetString(charset.GetBytes(text)));
    }

    // Null if no early row, split at this delimiter, is the header.
    private static List<SheetRow>? Parse(string text, string delimiter, TrimOptions trimming = TrimOptions.None)
    {
        using var csv = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = trimming,
        });
        List<SheetRow> rows = [];
        List<string>? header = null;
        for (var (line, titles) = (1, 0); titles <= MostTitleRows && csv.Read(); line += csv.RawRecord.AsSpan().Count('\n') is > 0 and var feeds ? feeds : csv.RawRecord.AsSpan().Count('\r'))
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
                string At(string name) => cells.ElementAtOrDefault(header.IndexOf(name)) is { } cell ? (cell is ['\'', .. var rest] && FormulaStart().IsMatch(rest) ? rest : cell) : "";
                var fault = cells.Skip(header.Count).Any(cell => !string.IsNullOrWhiteSpace(cell)) ? $"The row has more cells than the header. A text with '{delimiter}' in it needs quotes."
                    : HasOpenQuote(csv.RawRecord, delimiter[0]) ? "A quoted cell is not closed properly. A quote within a text is written twice."
                    : null;
                rows.Add(new SheetRow(line, At("key").Trim(), At("lang").Trim(), At("target")) { Fault = fault });
            }
        }

        return header is null ? null : rows;
    }

    // A quote inside a bare cell is only a letter. A cell that opens with one must end with one, or it swallows the rows after it.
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

    // What a spreadsheet would run as a formula gets an apostrophe. So does a text that only looks as if it had one, which keeps the way back certain.
    [GeneratedRegex(@"\A'*(\s*[=+\-@]|[\t\r])")]
    private static partial Regex FormulaStart();
}
