using PageLookup.Editing.Common;

namespace PageLookup.Cli.Output;

/// <summary>Prints rows in columns, for a person to read.</summary>
internal static class Tables
{
    public static void WriteTable(this TextWriter output, string[] headings, IEnumerable<string[]> rows)
    {
        var lines = rows.Prepend(headings).Select(row => Array.ConvertAll(row, Wording.OneLine)).ToList();
        var widths = headings.Select((_, column) => Math.Min(lines.Max(line => line[column].Length), 48)).ToList();
        foreach (var line in lines)
        {
            output.WriteLine(string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }
}
