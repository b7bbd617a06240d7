using System.Data;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Dapper;

namespace PageLookup.Data.Sql;

/// <summary>
/// A statement written as an interpolated string. A hole that is itself <see cref="SqlText"/> is spliced in,
/// and every other hole becomes a parameter, so a value cannot be pasted into SQL by accident.
/// </summary>
[InterpolatedStringHandler]
internal sealed class SqlText : SqlMapper.IDynamicParameters
{
    public static readonly SqlText Empty = Raw("");

    public static readonly SqlText Null = Raw("NULL");

    private static readonly string[] CommonNames = [.. Enumerable.Range(0, 64).Select(NameOf)];

    private readonly List<(string? Text, object? Value)> parts;
    private (string Name, object Value)? named;

    public SqlText(int literalLength, int formattedCount) =>
        parts = new(2 * formattedCount + Math.Min(literalLength, 1));

    public string Text
    {
        get
        {
            var text = new StringBuilder(256);
            var index = 0;
            foreach (var part in parts)
            {
                text.Append(part.Text ?? ParameterName(index++));
            }

            return text.ToString();
        }
    }

    /// <summary>Text that the program or its developer wrote, never a visitor or an editor.</summary>
    public static SqlText Raw(string text)
    {
        var sql = new SqlText(text.Length, 0);
        sql.AppendLiteral(text);
        return sql;
    }

    /// <summary>A developer's own statement, which names its one parameter itself.</summary>
    public static SqlText Raw(string text, string parameter, object value)
    {
        var sql = Raw(text);
        sql.named = (parameter, value);
        return sql;
    }

    public static SqlText Join(string separator, IEnumerable<SqlText> items)
    {
        var sql = new SqlText(0, 2);
        var first = true;
        foreach (var item in items)
        {
            sql.AppendLiteral(first ? "" : separator);
            sql.AppendFormatted(item);
            first = false;
        }

        return sql;
    }

    public static SqlText List<T>(IEnumerable<T> values) => Join(", ", values.Select(value => (SqlText)$"{value}"));

    /// <summary>Numbers written out, since a list of them may be longer than a database takes parameters.</summary>
    public static SqlText Numbers(IEnumerable<long> numbers) =>
        Raw(string.Join(", ", numbers.Select(number => Cell.Text(number))));

    /// <summary>Ids as parameters, in one of a few lengths, so that a database can use a plan again.</summary>
    public static SqlText Ids(IEnumerable<long> ids)
    {
        var all = ids.ToList();
        var length = all.Count switch
        {
            1 => 1,
            > 1 and <= 8 => 8,
            > 8 and <= 32 => 32,
            _ => 0,
        };
        return length == 0 ? Numbers(all) : List(all.Concat(Enumerable.Repeat(all[0], length - all.Count)));
    }

    /// <summary>A piece with no parameters as one text, which is quicker to splice in again and again.</summary>
    public SqlText Flat() => Raw(Text);

    public void AppendLiteral(string text) => parts.Add((text, null));

    public void AppendFormatted(object? value)
    {
        switch (value)
        {
            case SqlText sql:
                parts.AddRange(sql.parts);
                break;
            case Table table:
                parts.AddRange(table.Quoted.parts);
                break;
            default:
                parts.Add((null, value));
                break;
        }
    }

    public CommandDefinition Command(
        int timeoutSeconds,
        IDbTransaction? transaction = null,
        CancellationToken cancellation = default
    ) =>
        new(
            Text,
            this,
            transaction,
            timeoutSeconds,
            CommandType.Text,
            CommandFlags.Buffered | CommandFlags.NoCache,
            cancellation
        );

    void SqlMapper.IDynamicParameters.AddParameters(IDbCommand command, SqlMapper.Identity identity) => Bind(command);

    /// <summary>Gives a command that has this statement's text its parameters.</summary>
    public void Bind(IDbCommand command)
    {
        command.Parameters.Clear();
        var index = 0;
        foreach (var part in parts)
        {
            if (part.Text is null)
            {
                Add(command, ParameterName(index++), part.Value);
            }
        }

        if (named is var (name, value))
        {
            Add(command, name, value);
        }
    }

    private static void Add(IDbCommand command, string name, object? value)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = name;
        parameter.Value = value ?? DBNull.Value;
        command.Parameters.Add(parameter);
    }

    private static string ParameterName(int index) => index < CommonNames.Length ? CommonNames[index] : NameOf(index);

    private static string NameOf(int index) => "@p" + index.ToString(CultureInfo.InvariantCulture);
}
