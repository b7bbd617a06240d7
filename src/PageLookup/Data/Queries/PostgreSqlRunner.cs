using Dapper;

namespace PageLookup.Data;

/// <summary>Takes a connection from the driver's pool for each query.</summary>
internal sealed class PostgreSqlRunner(SiteDatabase database) : ServerRunner(database)
{
    protected override async Task<List<Row>> ReadAsync(Sql sql)
    {
        await using var connection = Connect();
        await connection.OpenAsync();
        return await RowReader.ReadAllAsync(await connection.ExecuteReaderAsync(sql.Command(QuerySeconds)));
    }
}
