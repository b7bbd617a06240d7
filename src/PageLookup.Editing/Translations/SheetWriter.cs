using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using PageLookup.Common;

namespace PageLookup.Editing.Translations;

/// <summary>Writes the translator's CSV file.</summary>
internal static class SheetWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <returns>How many texts it has.</returns>
    public static int Write(string path, IEnumerable<Translation> translations)
    {
        // An error must not leave half a sheet in place of a whole one. A link, such as /dev/stdout, is written
        // through.
        if (new FileInfo(path).LinkTarget is not null || !FileState.Of(path).Exists)
        {
            return WriteTo(path, translations);
        }

        var scratch = $"{path}.{Guid.NewGuid():N}";
        try
        {
            var count = WriteTo(scratch, translations);
            File.Move(scratch, path, overwrite: true);
            return count;
        }
        finally
        {
            File.Delete(scratch);
        }
    }

    private static int WriteTo(string path, IEnumerable<Translation> translations)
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
            var key = $"{text.Key}#{TextKey.Stamp(text.Target)}{TextKey.Stamp(text.Source)}";
            WriteRow(csv, key, text.Lang, text.Source, text.State == TextState.Missing ? "" : text.Target);
            count++;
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
