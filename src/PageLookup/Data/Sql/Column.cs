namespace PageLookup.Data.Sql;

/// <param name="Name">As the database spells it.</param>
/// <param name="Type">The declared type in lower case, such as <c>varchar(2)</c>.</param>
/// <param name="IsGenerated">Whether the database computes it, so that it cannot be written.</param>
internal sealed record Column(string Name, string Type, bool IsGenerated)
{
    private static readonly string[] OwnNames = [.. SiteTables.All.SelectMany(table => table.ReservedNames)];

    /// <summary>The name that templates use: PostgreSQL's <c>pageid</c> is <c>pageId</c> again.</summary>
    public string PublicName { get; } = Spell(Name);

    public string BaseType { get; } = Type.EndsWith(']') ? "array" : Type.Split('(')[0].Trim();

    /// <summary>The numbers in the type's brackets: a length, or digits and scale.</summary>
    public long?[] Sizes =>
        Type.Split('(', ')') is [_, var inside, ..] ? Array.ConvertAll(inside.Split(','), Cell.Integer) : [];

    /// <summary>Whether it may hold a number that the driver cannot make a <see cref="decimal"/> of.</summary>
    public bool IsDecimal => BaseType is "numeric" or "decimal";

    public bool IsDate =>
        BaseType is "date" or "datetime" || BaseType.StartsWith("timestamp", StringComparison.Ordinal);

    public bool IsInteger => BaseType.Contains("int", StringComparison.Ordinal);

    public static string Spell(string name) =>
        Array.Find(OwnNames, own => own.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;

    /// <summary>Whether PageLookup gives a column of this name a meaning.</summary>
    public static bool IsBuiltIn(string name) => OwnNames.Contains(name, StringComparer.OrdinalIgnoreCase);
}
