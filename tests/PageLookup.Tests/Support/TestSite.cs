using System.Data.Common;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dapper;
using MySqlConnector;
using PageLookup.Cli;
using PageLookup.Cli.Databases;
using PageLookup.Editing.Dialects;

namespace PageLookup.Tests.Support;

/// <summary>A folder and a real database, with the tool or an application to serve them.</summary>
internal sealed partial class TestSite : IAsyncDisposable
{
    private readonly List<Func<Task>> cleanUps = [];
    private readonly HashSet<object> added = [];
    private DbConnection connection;
    private bool isClassic;

    private TestSite(string host) => Host = host;

    /// <summary>One of the three kinds, or <c>pgbouncer</c> or <c>managed</c>.</summary>
    public string Host { get; }

    public string Kind =>
        Host switch
        {
            "pgbouncer" => "postgresql",
            "managed" => "mysql",
            _ => Host,
        };

    public string Folder { get; } = Directory.CreateTempSubdirectory("pagelookup-").FullName;

    public string Name { get; } = "site_" + Guid.NewGuid().ToString("N")[..12];

    public string Url { get; private set; }

    public Dictionary<string, string> Settings { get; } = [];

    public Dictionary<string, string> Variables { get; } = [];

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    public LogRecorder Log { get; } = new();

    /// <param name="database">
    /// Such as <c>mysql</c>, <c>sqlite classic</c>, <c>postgresql starter</c> or <c>sqlite empty</c>.
    /// </param>
    /// <param name="server">The URL of the server, if not the shared one.</param>
    public static async Task<TestSite> CreateAsync(string database = "sqlite", string server = null) =>
        await CreateAsync(database, server, server is null ? await OriginalAsync(database) : null);

    private static async Task<TestSite> CreateAsync(string database, string server, TestSite original)
    {
        var (kind, schema) = (database.Split(' ')[0], database.Split(' ').ElementAtOrDefault(1));
        server ??= kind == "sqlite" ? null : Setup.Variable("PAGELOOKUP_TEST_" + kind.ToUpperInvariant());
        var site = new TestSite(kind);
        kind = site.Kind;
        site.Url = server is null ? site.PathOf("site.db") : server[..(server.LastIndexOf('/') + 1)] + site.Name;
        if (server is not null)
        {
            var options = kind == "mysql" ? "CHARACTER SET utf8mb4" : $"TEMPLATE {original?.Name ?? "template1"}";
            site.Administer(server, $"CREATE DATABASE {site.Name} {options}");
            site.cleanUps.Add(() =>
                Task.Run(() =>
                    site.Administer(server, $"DROP DATABASE {site.Name}{(kind == "mysql" ? "" : " WITH (FORCE)")}")
                )
            );
        }

        if (original is null)
        {
            await site.FillAsync(schema);
        }
        else
        {
            site.CopyFilesOf(original);
        }

        return site;
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public DbConnection Connect() => Address(Url).Connector(Access.Create)();

    /// <summary>Runs SQL as an editor would. A name in double quotes is quoted in the database's own way.</summary>
    public void Sql(string sql, object parameters = null) => Connection().Execute(Portable(sql), parameters);

    public List<T> Query<T>(string sql) => [.. Connection().Query<T>(Portable(sql))];

    /// <summary>The start of a shell command that runs one of the database's own programs on this server.</summary>
    /// <param name="program">Such as <c>psql</c>, <c>pg_dump</c>, <c>mysql</c> or <c>mysqldump</c>.</param>
    public string Client(string program)
    {
        if (Kind == "sqlite")
        {
            return $"{Setup.Program(program)} -bail -cmd '.timeout 10000'";
        }

        var port = new Uri(Url).Port;
        if (Kind == "postgresql")
        {
            return $"PGCLIENTENCODING=UTF8 PGPASSWORD=secret {Setup.Program(program)} -h 127.0.0.1 -p {port} -U admin";
        }

        var folder =
            Host == "managed"
                ? Setup.Variable("PAGELOOKUP_TEST_MANAGED_PROGRAMS")
                : Path.GetDirectoryName(Environment.GetEnvironmentVariable("MYSQLD"));
        var path = folder is null ? Setup.Program(program) : Path.Combine(folder, program);
        return $"MYSQL_PWD=secret {path} --no-defaults -h 127.0.0.1 -P {port} -u admin";
    }

    /// <summary>Runs a file of SQL with the database's own client.</summary>
    public async Task LoadAsync(string file)
    {
        var client = Kind switch
        {
            "sqlite" => $"{Client("sqlite3")} site.db",
            "postgresql" => $"{Client("psql")} -v ON_ERROR_STOP=1 {Name}",
            _ => $"{Client("mysql")} --init-command='SET autocommit = 1' {Name}",
        };
        _ = (await Processes.RunAsync(Folder, "sh", "-c", $"{client} < '{file}'")).Ok;
    }

    /// <summary>The id of the newest entry of the history.</summary>
    public string LatestEdit() => $"{Query<long>("SELECT max(id) FROM cgiapp_history")[0]}";

    public Task<Outcome> UndoAsync(string id) => RunAsync("undo", "--to", id, "--yes");

    public void Disconnect()
    {
        connection?.Dispose();
        connection = null;
    }

    /// <summary>Every cell of the site's tables, with its type.</summary>
    public List<string> Dump()
    {
        static string Show(object cell) =>
            cell is byte[] bytes ? "x" + Convert.ToHexString(bytes)
            : cell is null ? "NULL"
            : cell.GetType().Name + JsonSerializer.Serialize(cell);
        string[] tables =
        [
            "structure",
            "lang",
            "pages",
            "values",
            "loops",
            .. isClassic ? Array.Empty<string>() : ["redirects", "tags"],
        ];
        return
        [
            .. tables.SelectMany(table =>
                Connection()
                    .Query($"SELECT * FROM cgiapp_{table}")
                    .Cast<IDictionary<string, object>>()
                    .Select(row => $"{table}: {string.Join(" | ", row.Values.Select(Show))}")
                    .Order(StringComparer.Ordinal)
            ),
        ];
    }

    public void Language(string lang)
    {
        if (added.Add(lang))
        {
            Sql("INSERT INTO cgiapp_lang (lang) VALUES (@lang)", new { lang });
        }
    }

    /// <summary>
    /// Adds a page, with its language and structure row if they are new. Its title is its id unless one is given.
    /// </summary>
    public void Page(
        string pageId,
        int id,
        string title = null,
        string lang = null,
        string lineage = "",
        int? rank = null,
        double? priority = 0.5,
        string changefreq = null,
        string template = "page.sbnhtml"
    )
    {
        lang ??= pageId.Split('/') is [{ Length: 2 } prefix, _, ..] ? prefix : "en";
        Language(lang);

        if (added.Add(id))
        {
            Sql(
                """
                INSERT INTO cgiapp_structure (internalId, template, changefreq, priority, lineage, "rank")
                  VALUES (@id, @template, @changefreq, @priority, @lineage, @rank)
                """,
                new
                {
                    id,
                    template,
                    changefreq,
                    priority,
                    lineage,
                    rank = rank ?? id,
                }
            );
        }

        Sql(
            "INSERT INTO cgiapp_pages (pageId, lang, internalId, title) VALUES (@pageId, @lang, @id, @title)",
            new
            {
                pageId,
                lang,
                id,
                title = title ?? pageId,
            }
        );
    }

    /// <summary>Adds many English pages at once, with the ids en/1000 and up.</summary>
    public void Pages(int count, string lineage = "1") =>
        Sql(
            $"""
            INSERT INTO cgiapp_structure (internalId, template, priority, lineage, "rank")
              SELECT n + 1000, 'page.sbnhtml', 0.5, '{lineage}', n + 1000 FROM ({Numbers(count)}) numbers;
            INSERT INTO cgiapp_pages (pageId, lang, internalId, title)
              SELECT concat('en/', internalId), 'en', internalId, concat('Page ', internalId) FROM cgiapp_structure
                WHERE internalId >= 1000
            """
        );

    /// <summary>A query for the numbers n from 0 to below a count, which every database runs.</summary>
    public static string Numbers(int count)
    {
        var digits =
            "(" + string.Join(" UNION ALL ", Enumerable.Range(0, 10).Select(digit => $"SELECT {digit} AS d")) + ")";
        return $"SELECT n FROM (SELECT a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d AS n "
            + $"FROM {digits} a, {digits} b, {digits} c, {digits} e, {digits} f) every WHERE n < {count}";
    }

    public void Template(string text) => Write("templates/page.sbnhtml", text);

    public void Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
    }

    /// <summary>The URL of this database for a new account, which has only these privileges on its tables.</summary>
    public string Account(string privileges)
    {
        var user = "u" + Guid.NewGuid().ToString("N")[..12];
        Sql(
            Kind == "mysql"
                ? $"CREATE USER {user} IDENTIFIED BY 'word'; GRANT {privileges} ON {Name}.* TO {user}"
                : $"CREATE USER {user} PASSWORD 'word'; GRANT {privileges} ON ALL TABLES IN SCHEMA public TO {user}"
        );
        return Regex.Replace(Url, "//.*@", $"//{user}:word@");
    }

    public EditingDatabase Address(string url) =>
        DatabaseAddress.Parse(url, new Shell(Folder, Variables, TextWriter.Null, TextWriter.Null));

    public async ValueTask DisposeAsync()
    {
        Disconnect();
        foreach (var cleanUp in Enumerable.Reverse(cleanUps))
        {
            await cleanUp();
        }

        // A pool outlives its server, and all tests together would use up the database's connections.
        if (Kind == "mysql")
        {
            await MySqlConnection.ClearPoolAsync((MySqlConnection)Address(Url).Connector(Access.Serve)());
        }

        Directory.Delete(Folder, recursive: true);
    }

    private async Task FillAsync(string schema)
    {
        if (schema == "starter")
        {
            _ = (await RunAsync("new", ".")).Ok;
        }
        else
        {
            // A file that was saved this instant is not trusted to stay as it is, and would be rendered twice.
            Template("{{ title }}");
            File.SetLastWriteTimeUtc(PathOf("templates/page.sbnhtml"), DateTime.UtcNow.AddHours(-1));
        }

        isClassic = schema == "classic";
        if (isClassic)
        {
            Sql(Databases.Classic);
        }
        else if (schema is null || (schema == "starter" && Kind != "sqlite"))
        {
            _ = (await RunAsync("init")).Ok;
            if (schema == "starter")
            {
                Connection().Execute(BuiltInFiles.Text("db/sample/starter.sql"));
            }
        }
    }

    private void Administer(string server, string sql)
    {
        using var administrator = Address(server).Connector(Access.Write)();
        administrator.Execute(sql);
    }

    private DbConnection Connection()
    {
        if (connection is null)
        {
            connection = Connect();
            connection.Open();
            connection.Execute(Kind == "mysql" ? "SET autocommit = 1" : "SELECT 1");
        }

        return connection;
    }

    private string Portable(string sql) => Kind == "mysql" ? sql.Replace('"', '`') : sql;
}
