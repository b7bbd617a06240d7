using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text;

namespace PageLookup.Data.Sql;

/// <summary>Turns what each driver returns into the few types of a <see cref="Row"/>.</summary>
/// <param name="reader">An open result.</param>
/// <param name="legacyText">The encoding of SQLite text that is not UTF-8, as Perl programs often wrote it.</param>
internal sealed class RowReader(IDataReader reader, Encoding? legacyText = null)
{
    /// <summary>Ends the label of a column whose text is a date.</summary>
    public const string DateMark = ":date";

    /// <summary>Ends the label of a column whose text is a number.</summary>
    public const string NumberMark = ":num";

    /// <summary>Ends the label of a column whose bytes are no text.</summary>
    public const string BytesMark = ":bytes";

    private static readonly string[] Marks = [DateMark, NumberMark, BytesMark];

    private string[]? names;
    private string?[] marks = [];

    public static List<Row> ReadAll(IDataReader reader, Encoding? legacyText = null)
    {
        using (reader)
        {
            List<Row> rows = [];
            while (true)
            {
                var rowReader = new RowReader(reader, legacyText);
                while (reader.Read())
                {
                    rows.Add(rowReader.Current());
                }

                if (!reader.NextResult())
                {
                    return rows;
                }

                rows.Add(Row.Separator);
            }
        }
    }

    public static async Task<List<Row>> ReadAllAsync(DbDataReader reader)
    {
        await using (reader)
        {
            List<Row> rows = [];
            while (true)
            {
                var rowReader = new RowReader(reader);
                while (await reader.ReadAsync())
                {
                    rows.Add(rowReader.Current());
                }

                if (!await reader.NextResultAsync())
                {
                    return rows;
                }

                rows.Add(Row.Separator);
            }
        }
    }

    public Row Current()
    {
        names ??= ReadNames();
        var cells = new object?[names.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            var cell = marks[i] == BytesMark ? reader.GetValue(i) : Normalize(reader.GetValue(i));
            if (legacyText is not null && cell is string broken && broken.Contains('\uFFFD'))
            {
                cell = Decode(((DbDataReader)reader).GetFieldValue<byte[]>(i));
            }

            cells[i] = (marks[i], cell) switch
            {
                (DateMark, string text) => AsDate(text),
                (NumberMark, string text) => AsNumber(text),
                _ => cell,
            };
        }

        return new Row(names, cells);
    }

    // NaN and numbers past the range of a decimal stay text.
    private static object AsNumber(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : text;

    // MySQL's zero date means "none".
    private static object? AsDate(string text) =>
        text.StartsWith("0000-00-00", StringComparison.Ordinal) ? null : StoredDate.Parse(text) ?? (object)text;

    private object? Normalize(object value) =>
        value switch
        {
            string or long or double or decimal => value,
            DBNull => null,
            int or short or byte or sbyte or uint or ushort or bool => Convert.ToInt64(
                value,
                CultureInfo.InvariantCulture
            ),
            ulong number => number <= long.MaxValue ? (long)number : (object)(decimal)number,
            float number => double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
            byte[] bytes => Decode(bytes),
            _ when Cell.Date(value) is { } date => new StoredDate(
                DateTime.SpecifyKind(date, DateTimeKind.Utc),
                Cell.Text(date)
            ),
            _ => Cell.Text(value),
        };

    private string Decode(byte[] bytes) => TextEncodings.DecodeCell(bytes, legacyText);

    private string[] ReadNames()
    {
        var labels = new string[reader.FieldCount];
        marks = new string?[labels.Length];
        for (var i = 0; i < labels.Length; i++)
        {
            var label = reader.GetName(i);
            marks[i] = Array.Find(Marks, mark => label.EndsWith(mark, StringComparison.Ordinal));
            labels[i] = label[..^(marks[i]?.Length ?? 0)];
        }

        return labels;
    }
}
