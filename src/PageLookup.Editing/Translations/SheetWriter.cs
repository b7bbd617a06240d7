using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace PageLookup.Editing.Translations;

/// <summary>Writes the translator's CSV file.</summary>
internal static class SheetWriter
{
    /// <summary>Excel cuts a longer cell short.</summary>
    private const int MaxCellLength = 32_767;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <returns>How many texts it has.</returns>
    public static int Write(string path, IEnumerable<Translation> translations, Action<string> warn)
    {
        // Without a byte order mark, Excel reads UTF-8 as Windows-1252.
        var file = new StreamWriter(path, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
        using var csv = new CsvWriter(
            file,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes) || cell.Field != cell.Field?.Trim(),
            }
        );
        WriteRow(csv, "key", "lang", "source", "target");
        var count = 0;
        foreach (var text in translations)
        {
            WriteRow(csv, text.StampedKey, text.Lang, text.Source, text.State == TextState.Missing ? "" : text.Target);
            count++;
            if (Math.Max(text.Source.Length, text.Target.Length) > MaxCellLength)
            {
                warn(
                    $"{text.Key} has more than the {MaxCellLength:N0} characters that Excel keeps of a cell. "
                        + $"Use an .xlf file."
                );
            }
        }

        return count;
    }

    private static void WriteRow(CsvWriter csv, params string[] cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(Formulas.Disarm(cell));
        }

        csv.NextRecord();
    }
}
