using System.ComponentModel.DataAnnotations.Schema;
using System.Data.Common;
using System.Reflection;
using Dapper;

namespace PageLookup.Data.Sql;

/// <summary>A parameter of a record's constructor, and the label of the column that fills it.</summary>
internal sealed record RecordField(string Name, Type Type, string Label);

/// <summary>Maps rows to records with Dapper.</summary>
/// <remarks>
/// A parameter gets the column of its name, or the one that its <see cref="ColumnAttribute"/> names. A parameter of
/// the type <see cref="Row"/> gets the whole row, which is how a site's own columns travel beside the record.
/// </remarks>
internal static class Records
{
    public static IEnumerable<T> Of<T>(IEnumerable<Row> rows)
    {
        RecordReader? reader = null;
        foreach (var row in rows)
        {
            reader ??= new RecordReader(Mapping<T>.Fields, row.Names);
            reader.Current = row;
            yield return Mapping<T>.Parse(reader);
        }
    }

    private static class Mapping<T>
    {
        public static readonly RecordField[] Fields =
        [
            .. typeof(T).GetConstructors().Single().GetParameters().Select(FieldOf),
        ];

        public static readonly Func<DbDataReader, T> Parse = new RecordReader(Fields, []).GetRowParser<T>();

        private static RecordField FieldOf(ParameterInfo parameter)
        {
            var name = parameter.Name!;
            var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
            var column = typeof(T).GetProperty(name)?.GetCustomAttribute<ColumnAttribute>();
            return new RecordField(name, type, column?.Name ?? name);
        }
    }
}
