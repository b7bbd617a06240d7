using System.Collections;
using System.Data.Common;

namespace PageLookup.Data.Sql;

/// <summary>Gives Dapper the cells of a row in the types that a record asks for.</summary>
/// <remarks>
/// Dapper throws on a cell of the wrong type, and editors' tables have those: SQLite takes any value in any column,
/// and an old schema may keep a number as text. One such cell must not fail every page that reads its table.
/// </remarks>
internal sealed class RecordReader(IReadOnlyList<RecordField> fields, IReadOnlyList<string> labels) : DbDataReader
{
    private readonly int[] positions = [.. fields.Select(one => Row.IndexOf(labels, one.Label, ignoreCase: true))];

    public Row Current { get; set; } = Row.Empty;

    public override int FieldCount => fields.Count;

    public override int Depth => 0;

    public override bool HasRows => true;

    public override bool IsClosed => false;

    public override int RecordsAffected => -1;

    public override object this[int ordinal] => GetValue(ordinal);

    public override object this[string name] => GetValue(GetOrdinal(name));

    public override object GetValue(int ordinal)
    {
        var type = fields[ordinal].Type;
        var cell = positions[ordinal] < 0 ? null : Current[positions[ordinal]];
        return (type == typeof(Row) ? Current : Cell.As(type, cell)) ?? DBNull.Value;
    }

    public override string GetName(int ordinal) => fields[ordinal].Name;

    public override int GetOrdinal(string name) => fields.Index().First(one => one.Item.Name == name).Index;

    public override Type GetFieldType(int ordinal) => fields[ordinal].Type;

    public override string GetDataTypeName(int ordinal) => GetFieldType(ordinal).Name;

    public override bool IsDBNull(int ordinal) => GetValue(ordinal) is DBNull;

    public override bool GetBoolean(int ordinal) => GetFieldValue<bool>(ordinal);

    public override byte GetByte(int ordinal) => GetFieldValue<byte>(ordinal);

    public override char GetChar(int ordinal) => GetFieldValue<char>(ordinal);

    public override DateTime GetDateTime(int ordinal) => GetFieldValue<DateTime>(ordinal);

    public override decimal GetDecimal(int ordinal) => GetFieldValue<decimal>(ordinal);

    public override double GetDouble(int ordinal) => GetFieldValue<double>(ordinal);

    public override float GetFloat(int ordinal) => GetFieldValue<float>(ordinal);

    public override Guid GetGuid(int ordinal) => GetFieldValue<Guid>(ordinal);

    public override short GetInt16(int ordinal) => GetFieldValue<short>(ordinal);

    public override int GetInt32(int ordinal) => GetFieldValue<int>(ordinal);

    public override long GetInt64(int ordinal) => GetFieldValue<long>(ordinal);

    public override string GetString(int ordinal) => GetFieldValue<string>(ordinal);

    // Dapper's row parser calls none of the rest.
    public override long GetBytes(int ordinal, long dataOffset, byte[]? buffer, int bufferOffset, int length) =>
        throw new NotSupportedException();

    public override long GetChars(int ordinal, long dataOffset, char[]? buffer, int bufferOffset, int length) =>
        throw new NotSupportedException();

    public override int GetValues(object[] values) => throw new NotSupportedException();

    public override IEnumerator GetEnumerator() => throw new NotSupportedException();

    public override bool NextResult() => throw new NotSupportedException();

    public override bool Read() => throw new NotSupportedException();
}
