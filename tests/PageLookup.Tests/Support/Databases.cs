using Xunit.v3;

namespace PageLookup.Tests.Support;

/// <summary>
/// The databases that theories run on. A name may end in the schema, as in <c>mysql classic</c>; otherwise it is that
/// of <c>init</c>.
/// </summary>
public static class Databases
{
    public const string Classic = """
        CREATE TABLE cgiapp_structure (internalId INTEGER PRIMARY KEY, template VARCHAR(40), lastmod DATE,
          changefreq VARCHAR(10),
          priority DECIMAL(3,3), lineage VARCHAR(255), "rank" INTEGER, UNIQUE (lineage, "rank"));
        CREATE TABLE cgiapp_lang (lang VARCHAR(2) PRIMARY KEY, "collation" VARCHAR(2));
        CREATE TABLE cgiapp_pages (pageId VARCHAR(255) NOT NULL UNIQUE, lang VARCHAR(2) NOT NULL,
          internalId INTEGER NOT NULL,
          title TEXT, body TEXT, PRIMARY KEY (lang, internalId));
        CREATE TABLE cgiapp_values (lang VARCHAR(2) NOT NULL, internalId INTEGER, param VARCHAR(20) NOT NULL,
          value TEXT, UNIQUE (lang, internalId, param));
        CREATE TABLE cgiapp_loops (lang VARCHAR(2) NOT NULL, internalId INTEGER, loopName VARCHAR(20) NOT NULL,
          lineage VARCHAR(255) NOT NULL DEFAULT '',
          "rank" INTEGER NOT NULL DEFAULT 0, param VARCHAR(20) NOT NULL, value TEXT,
            UNIQUE (lang, internalId, loopName, lineage, "rank", param));
        """;

    public static TheoryData<string> All => Rows("sqlite", "postgresql", "mysql");

    /// <summary>The three, then PostgreSQL behind PgBouncer, and MySQL itself as hosts set it up.</summary>
    public static TheoryData<string> Hosts => Rows("sqlite", "postgresql", "mysql", "pgbouncer", "managed");

    public static TheoryData<string> Engines => Rows("sqlite", "postgresql", "mysql", "managed");

    public static TheoryData<string> MySqls => Rows("mysql", "managed");

    public static TheoryData<string> Servers => Rows("postgresql", "mysql");

    public static TheoryData<string> BothSchemas =>
        Rows("sqlite", "postgresql", "mysql", "sqlite classic", "postgresql classic", "mysql classic");

    public static TheoryData<string> Rows(params string[] databases) => [.. databases.Select(Row)];

    private static TheoryDataRow<string> Row(string database)
    {
        var row = new TheoryDataRow<string>(database);
        if (!database.StartsWith("sqlite", StringComparison.Ordinal))
        {
            row.Traits[Needs.Trait] = [Needs.Server];
        }

        return row;
    }
}

public sealed class OnEachDatabaseAttribute : MemberDataAttributeBase
{
    public OnEachDatabaseAttribute(string set = nameof(Databases.All))
        : base(set, []) => MemberType = typeof(Databases);
}

public sealed class OnEachSchemaAttribute : MemberDataAttributeBase
{
    public OnEachSchemaAttribute()
        : base(nameof(Databases.BothSchemas), []) => MemberType = typeof(Databases);
}
