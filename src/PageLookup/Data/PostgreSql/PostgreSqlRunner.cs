using Dapper;

namespace PageLookup.Data.PostgreSql;

/// <summary>Takes a connection from the driver's pool for each query.</summary>
internal sealed class PostgreSqlRunner(SiteDatabase database) : ServerRunner(database)
{
    protected override async Task<List<Row>> ReadAsync(SqlText sql)
    {
        await using var connection = Connect();
        await connection.OpenAsync();
        return await RowReader.ReadAllAsync(await connection.ExecuteReaderAsync(sql.Command(QuerySeconds)));
    }
}
