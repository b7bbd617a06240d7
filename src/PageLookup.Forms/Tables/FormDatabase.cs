using System.Data.Common;
using System.Globalization;
using Dapper;
using PageLookup.Data;
using PageLookup.Data.MySql;
using PageLookup.Data.PostgreSql;
using PageLookup.Data.Sqlite;

namespace PageLookup.Forms.Tables;

/// <summary>A constraint or a trigger of the table refused a row.</summary>
internal sealed class RowRefusedException(DbException cause) : Exception(cause.Message, cause);

/// <summary>The SQL of forms. It reads only the catalog, so its account needs nothing but INSERT.</summary>
internal sealed class FormDatabase(Func<DbConnection> connect)
{
    private const int TimeoutSeconds = 5;

    /// <exception cref="DatabaseUnavailableException">The database is away.</exception>
    public async Task<List<FormColumn>> ColumnsAsync()
    {
        try
        {
            await using var connection = connect();
            await connection.OpenAsync();
            var query = CatalogOf(Providers.DialectOf(connection)).Command(TimeoutSeconds);
            return
            [
                .. Records.Of<FormColumn>(await RowReader.ReadAllAsync(await connection.ExecuteReaderAsync(query))),
            ];
        }
        catch (Exception error) when (error is DbException or TimeoutException or IOException)
        {
            throw new DatabaseUnavailableException(error.Message, error);
        }
    }

    /// <param name="form">The table.</param>
    /// <param name="cells">The text of each column that is given.</param>
    /// <param name="now">The time for <c>sentAt</c>.</param>
    /// <exception cref="RowRefusedException">The table does not take this row.</exception>
    /// <exception cref="DatabaseUnavailableException">
    /// The database is away, or takes no rows from this account.
    /// </exception>
    public async Task InsertAsync(Form form, Dictionary<FormColumn, string> cells, DateTimeOffset now)
    {
        try
        {
            await using var connection = connect();
            await connection.OpenAsync();
            await connection.ExecuteAsync(
                Insert(Providers.DialectOf(connection), form, cells, now).Command(TimeoutSeconds)
            );
        }
        catch (DbException error) when (IsRefusal(error))
        {
            throw new RowRefusedException(error);
        }
        catch (Exception error) when (error is DbException or TimeoutException or IOException)
        {
            throw new DatabaseUnavailableException(error.Message, error);
        }
    }

    // These are the states of bad data, constraints and triggers, and then what MySQL and SQLite have in their place.
    private static bool IsRefusal(DbException error) =>
        error.SqlState?[..2] is "22" or "23" or "45" or "P0"
        || MySqlDialect.NumberOf(error) is 1265 or 1366 or 3819
        || error.Message.StartsWith("SQLite Error 19", StringComparison.Ordinal);

    private static SqlText Insert(
        SqlDialect dialect,
        Form form,
        Dictionary<FormColumn, string> cells,
        DateTimeOffset now
    )
    {
        // Only PostgreSQL does not turn a text into its column's type by itself.
        SqlText ValueOf(FormColumn column, string text) =>
            dialect is PostgreSqlDialect ? (SqlText)$"CAST({text} AS {SqlText.Raw(column.Type)})" : (SqlText)$"{text}";

        var values = cells.ToDictionary(cell => cell.Key, cell => ValueOf(cell.Key, cell.Value));
        if (form.Find(Form.SentAt) is { } sentAt)
        {
            var time = now.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
            values[sentAt] = ValueOf(sentAt, dialect is PostgreSqlDialect ? time + "+00" : time);
        }

        // Outside strict mode, MySQL would store something else than what does not fit.
        var setUp =
            dialect is MySqlDialect
                ? SqlText.Raw("SET time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES', autocommit = 1;")
                : SqlText.Empty;
        var row = SqlText.Join(", ", values.Values);
        var names = SqlText.Join(", ", values.Keys.Select(column => dialect.Quote(column.Name)));
        if (values.Count == 0 && dialect is not MySqlDialect)
        {
            return $"INSERT INTO {dialect.Quote(form.Table)} DEFAULT VALUES";
        }

        return $"{setUp} INSERT INTO {dialect.Quote(form.Table)} ({names}) VALUES ({row})";
    }

    private static SqlText CatalogOf(SqlDialect dialect) =>
        SqlText.Raw(
            dialect switch
            {
                SqliteDialect => """
                SELECT t.name AS tableName, c.name AS name, c.type AS type,
                  (c."notnull" OR c.pk > 0) AND c.dflt_value IS NULL AS isRequired,
                  c.hidden <> 0 OR (c.pk > 0 AND NOT EXISTS (
                    SELECT 1 FROM pragma_index_list(t.name) WHERE origin = 'pk')) AS isGenerated
                FROM sqlite_master t, pragma_table_xinfo(t.name) c
                WHERE t.type = 'table' AND t.name LIKE 'form!_%' ESCAPE '!'
                ORDER BY t.name, c.cid
                """,
                PostgreSqlDialect => """
                SELECT t.relname::text AS tableName, c.attname::text AS name,
                  format_type(c.atttypid, c.atttypmod) AS type, c.attnotnull AND NOT c.atthasdef AS isRequired,
                  c.attgenerated <> '' OR c.attidentity <> ''
                    OR coalesce(pg_get_expr(d.adbin, d.adrelid), '') ~ 'nextval|uuid' AS isGenerated
                FROM pg_class t JOIN pg_attribute c ON c.attrelid = t.oid AND c.attnum > 0 AND NOT c.attisdropped
                LEFT JOIN pg_attrdef d ON d.adrelid = t.oid AND d.adnum = c.attnum
                WHERE t.relkind IN ('r', 'p') AND t.relname LIKE 'form!_%' ESCAPE '!' AND pg_table_is_visible(t.oid)
                ORDER BY t.relname, c.attnum
                """,
                _ => """
                SELECT table_name AS tableName, column_name AS name, column_type AS type,
                  is_nullable = 'NO' AND column_default IS NULL AS isRequired,
                  coalesce(generation_expression, '') <> '' OR extra LIKE '%auto_increment%'
                    OR extra LIKE '%INVISIBLE%' AS isGenerated
                FROM information_schema.columns
                WHERE table_schema = database() AND table_name LIKE 'form!_%' ESCAPE '!'
                ORDER BY table_name, ordinal_position
                """,
            }
        );
}
