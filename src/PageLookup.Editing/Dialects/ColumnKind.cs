namespace PageLookup.Editing.Dialects;

/// <summary>The kinds of value that every database can hold.</summary>
internal enum ColumnKind
{
    Text,
    Integer,
    Real,
    Decimal,
    Flag,
    Date,
    Time,
    Bytes,
}

internal static class ColumnKinds
{
    private static readonly string[] BinaryTypes = ["blob", "bytea", "binary"];
    private static readonly string[] RealTypes = ["real", "float", "double"];

    /// <summary>Any type that is of no other kind, such as JSON, is taken as its text.</summary>
    public static ColumnKind Of(Column column) =>
        column.BaseType.Split(' ')[0] switch
        {
            "boolean" or "bool" => ColumnKind.Flag,
            "date" => ColumnKind.Date,
            _ when column.IsDate => ColumnKind.Time,
            _ when column.IsDecimal => ColumnKind.Decimal,
            "interval" or "point" or "multipoint" => ColumnKind.Text,
            _ when column.IsInteger => ColumnKind.Integer,
            var type when RealTypes.Any(type.StartsWith) => ColumnKind.Real,
            var type when BinaryTypes.Any(type.Contains) => ColumnKind.Bytes,
            _ => ColumnKind.Text,
        };

    /// <summary>A column of this name that can hold another's values.</summary>
    public static ColumnDefinition Like(Column column)
    {
        var digits = column.Sizes is [<= 65 and var all, <= 30 and var scale] ? $"({all},{scale})" : null;
        return Of(column) switch
        {
            ColumnKind.Integer => new(column.Name, "INTEGER", "bigint", "bigint"),
            ColumnKind.Real => new(column.Name, "REAL", "float8", "double"),
            ColumnKind.Decimal => new(column.Name, "NUMERIC", "numeric" + digits, "decimal" + (digits ?? "(65,30)")),
            ColumnKind.Flag => new(column.Name, "BOOLEAN", "boolean", "boolean"),
            ColumnKind.Date => new(column.Name, "DATE", "date", "date"),
            ColumnKind.Time => new(column.Name, "DATETIME", "timestamp", "datetime(6)"),
            ColumnKind.Bytes => new(column.Name, "BLOB", "bytea", "longblob"),
            _ => new(column.Name, "TEXT", "text", "longtext"),
        };
    }
}
