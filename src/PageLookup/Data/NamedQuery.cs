using System.Data.Common;
using System.Text.RegularExpressions;
using Dapper;

namespace PageLookup.Data;

/// <summary>A named query cannot be run, for a reason that is in its text.</summary>
internal sealed class QueryException(int line, string cause) : Exception(cause)
{
    public int Line => line;

    public bool IsPastLimit { get; init; }
}

/// <summary>One SELECT that a site's developer wrote, with <c>@name</c> for each value.</summary>
internal sealed partial class NamedQuery
{
    public const int MaxRows = 10_000;
    public const int MaxSeconds = 2;
    private const int MaxMegabytes = 64;

    private const string OnlyReads = "A query is one SELECT statement, and may not write.";

    private readonly SiteDatabase database;
    private readonly string text;
    private readonly List<Match> tokens;

    /// <exception cref="QueryException">It is not a single SELECT.</exception>
    public NamedQuery(SiteDatabase database, string text)
    {
        this.database = database;
        this.text = text = text.ReplaceLineEndings("\n");
        if (text.Contains('\0'))
        {
            // SQLite's driver would try for ever to read on from there.
            throw new QueryException(
                LineAt(text.IndexOf('\0')),
                "The file has a NUL character. Save it as UTF-8 text."
            );
        }

        var pattern = $@"{database.Dialect.QuotedPattern}|(?<![@\w])@(?<value>\w+)|\w+|\S";
        tokens = [.. Regex.Matches(text, pattern).Where(token => !IsComment(token.Value))];
        var first = tokens.Find(token => token.Value != "(");
        if (first?.Value.ToUpperInvariant() is not ("SELECT" or "WITH" or "VALUES"))
        {
            throw new QueryException(LineAt(first?.Index ?? 0), OnlyReads);
        }

        if (tokens.SkipWhile(token => token.Value != ";").FirstOrDefault(token => token.Value != ";") is { } second)
        {
            throw new QueryException(LineAt(second.Index), OnlyReads);
        }
    }

    /// <summary>The names that it reads rows from, without their quotes. Some may be its own subqueries.</summary>
    public IEnumerable<string> Sources()
    {
        // There is one flag for each open bracket.
        var isInFrom = new Stack<bool>([false]);
        var previous = "";
        foreach (var token in tokens.Select(token => token.Value))
        {
            var word = token.ToUpperInvariant();
            if (isInFrom.Peek() && previous is "FROM" or "JOIN" or "STRAIGHT_JOIN" or "," or "(" or "." or "[")
            {
                yield return token.Trim('"', '`');
            }

            if (word == "(")
            {
                isInFrom.Push(isInFrom.Peek());
            }
            else if (word == ")" && isInFrom.Count > 1)
            {
                isInFrom.Pop();
            }
            else if (word is "FROM" or "SELECT" or "WHERE" or "GROUP" or "ORDER" or "HAVING")
            {
                isInFrom.Pop();
                isInFrom.Push(word == "FROM");
            }

            previous = word;
        }
    }

    /// <param name="values">The values by name. One that is absent is NULL.</param>
    /// <exception cref="QueryException">The database refused it, or it went past a limit.</exception>
    public Task<List<Row>> RunAsync(IReadOnlyDictionary<string, object?> values) =>
        database.Dialect.IsInProcess ? SlowWork.RunAsync(() => RunHereAsync(values)).Unwrap() : RunHereAsync(values);

    private async Task<List<Row>> RunHereAsync(IReadOnlyDictionary<string, object?> values)
    {
        database.Health.ThrowIfDown();
        using var deadline = new CancellationTokenSource();
        try
        {
            await using var connection = database.Settings.Connect();
            await connection.OpenAsync();
            await connection.ExecuteAsync(database.Dialect.ReadOnly.Begin);
            try
            {
                deadline.CancelAfter(TimeSpan.FromSeconds(MaxSeconds));
                return await ReadAsync(connection, Bind(values), deadline.Token);
            }
            finally
            {
                await connection.ExecuteAsync(database.Dialect.ReadOnly.End);
            }
        }
        catch (Exception error)
            when (deadline.IsCancellationRequested && !database.Health.IsDown && error is not QueryException)
        {
            throw PastLimit($"The query took more than {MaxSeconds} seconds.");
        }
        catch (DbException error) when (database.KindOf(error) == FailureKind.Outage)
        {
            throw new DatabaseUnavailableException(error.Message, error);
        }
        catch (DbException error)
        {
            throw new QueryException(LineOf(error), error.Message.ReplaceLineEndings(" "));
        }
    }

    private static bool IsComment(string token) => token is ['-', '-', ..] or ['/', '*', ..] or ['#', _, ..];

    private async Task<List<Row>> ReadAsync(DbConnection connection, SqlText sql, CancellationToken deadline)
    {
        await using var interruption = deadline.Register(() => database.Dialect.Interrupt(connection));
        var reader = await connection.ExecuteReaderAsync(sql.Command(MaxSeconds + 1, cancellation: deadline));
        List<Row> rows;
        try
        {
            rows = await ReadRowsAsync(reader, deadline);
        }
        catch
        {
            await AbandonAsync(reader);
            throw;
        }

        await reader.DisposeAsync();
        return rows;
    }

    private async Task<List<Row>> ReadRowsAsync(DbDataReader reader, CancellationToken deadline)
    {
        var cells = new RowReader(reader, database.LegacyText);
        List<Row> rows = [];
        long bytes = 0;
        while (await reader.ReadAsync(deadline))
        {
            rows.Add(cells.Current());
            bytes += rows[^1].Weight;
            if (rows.Count > MaxRows)
            {
                throw PastLimit($"The query gives more than {MaxRows} rows.");
            }

            if (bytes > MaxMegabytes << 20)
            {
                throw PastLimit($"The query gives more than {MaxMegabytes} MB.");
            }
        }

        return rows;
    }

    // Closing a server's result reads it to its end, so the server is told to stop first.
    private static async Task AbandonAsync(DbDataReader reader)
    {
        try
        {
            ((IWrappedDataReader)reader).Command.Cancel();
            await reader.DisposeAsync();
        }
        catch (Exception error) when (error is DbException or OperationCanceledException)
        {
            // This is how the driver reports that the query has stopped.
        }
    }

    private SqlText Bind(IReadOnlyDictionary<string, object?> values)
    {
        List<SqlText> pieces = [];
        var copied = 0;
        foreach (var token in tokens.Where(token => token.Groups["value"].Success))
        {
            // PostgreSQL cannot tell the type of a parameter that is NULL.
            var value = values.GetValueOrDefault(token.Groups["value"].Value);
            pieces.Add(SqlText.Raw(text[copied..token.Index]));
            pieces.Add(value is null ? SqlText.Null : (SqlText)$"{value}");
            copied = token.Index + token.Length;
        }

        return SqlText.Join("", pieces.Append(SqlText.Raw(text[copied..])));
    }

    private QueryException PastLimit(string cause) => new(LineAt(tokens[0].Index), cause) { IsPastLimit = true };

    // Each database quotes the word that it stumbled on, or puts it after a colon.
    private int LineOf(DbException error)
    {
        var words = QuotedWord().Matches(error.Message).Select(word => word.Value);
        var found = words.Select(word =>
            tokens.Find(token => token.Value.Equals(word, StringComparison.OrdinalIgnoreCase))
        );
        return LineAt((found.FirstOrDefault(token => token is not null) ?? tokens[0]).Index);
    }

    private int LineAt(int index) => text.AsSpan(0, index).Count('\n') + 1;

    [GeneratedRegex("""(?<=["'.]|: )\w+(?![\w.])""")]
    private static partial Regex QuotedWord();
}
