using System.Data.Common;
using Dapper;

namespace PageLookup.Data;

/// <summary>Npgsql pools connections and can prepare statements by itself, so Dapper is enough.</summary>
internal sealed class PostgreSqlRunner(SiteDatabase database) : ServerRunner(database.Health)
{
    protected override async Task<List<Row>> ReadAsync(Sql sql)
    {
        await using var connection = database.Settings.Connect();
        await connection.OpenAsync();
        return await RowReader.ReadAllAsync(await connection.ExecuteReaderAsync(sql.Command(QuerySeconds)));
    }

    protected override bool IsUnstorableText(DbException error) => error.SqlState is "22P05" or "22021";
}
