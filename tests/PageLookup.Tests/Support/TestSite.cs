using System.Data.Common;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dapper;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PageLookup.Cli;
using PageLookup.Cli.Data;

namespace PageLookup.Tests.Support;

/// <summary>A folder and a real database, with the tool or an application to serve them.</summary>
internal sealed partial class TestSite : IAsyncDisposable
{
    private readonly List<Func<Task>> cleanUps = [];
    private readonly HashSet<object> added = [];
    private DbConnection connection;
    private bool isClassic;

    private TestSite(string kind) => Kind = kind;

    public string Kind { get; }

    public string Folder { get; } = Directory.CreateTempSubdirectory("pagelookup-").FullName;

    public string Name { get; } = "site_" + Guid.NewGuid().ToString("N")[..12];

    public string Url { get; private set; }

    public Dictionary<string, string> Settings { get; } = [];

    public Dictionary<string, string> Variables { get; } = [];

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    public LogRecorder Log { get; } = new();

    /// <param name="database">Such as <c>mysql</c>, <c>sqlite classic</c>, <c>postgresql starter</c> or <c>sqlite empty</c>.</param>
    /// <param name="server">The URL of the server, if not the shared one.</param>
    public static async Task<TestSite> CreateAsync(string database = "sqlite", string server = null)
    {
        var (kind, schema) = (database.Split(' ')[0], database.Split(' ').ElementAtOrDefault(1));
        server ??= kind == "sqlite" ? null : Setup.Variable("PAGELOOKUP_TEST_" + kind.ToUpperInvariant());
        var site = new TestSite(kind);
        site.Url = server is null ? site.PathOf("site.db") : server[..(server.LastIndexOf('/') + 1)] + site.Name;
        if (server is not null)
        {
            site.Administer(server, kind == "mysql" ? $"CREATE DATABASE {site.Name} CHARACTER SET utf8mb4" : $"CREATE DATABASE {site.Name}");
            site.cleanUps.Add(() => Task.Run(() => site.Administer(server, $"DROP DATABASE {site.Name}{(kind == "mysql" ? "" : " WITH (FORCE)")}")));
        }

        await site.FillAsync(schema);
        return site;
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public DbConnection Connect() => Address(Url).Connector(Access.Create)();

    /// <summary>Runs SQL as an editor would. A name in double quotes is quoted in the database's own way.</summary>
    public void Sql(string sql, object parameters = null) => Connection().Execute(Portable(sql), parameters);

    public List<T> Query<T>(string sql) => [.. Connection().Query<T>(Portable(sql))];

    public void Disconnect()
    {
        connection?.Dispose();
        connection = null;
    }

    /// <summary>Every cell of the site's tables, with its type.</summary>
    public List<string> Dump()
    {
        static string Show(object cell) => cell is byte[] bytes ? "x" + Convert.ToHexString(bytes) : cell is null ? "NULL" : cell.GetType().Name + JsonSerializer.Serialize(cell);
        string[] tables = ["structure", "lang", "pages", "values", "loops", .. isClassic ? Array.Empty<string>() : ["redirects"]];
        return [.. tables.SelectMany(table => Connection().Query($"SELECT * FROM cgiapp_{table}").Cast<IDictionary<string, object>>()
            .Select(row => $"{table}: {string.Join(" | ", row.Values.Select(Show))}").Order(StringComparer.Ordinal))];
    }

    /// <summary>Adds a page, with its language and structure row if they are new. Its title is its id unless one is given.</summary>
    public void Page(string pageId, int id, string title = null, string lang = null, string lineage = "", int? rank = null, double? priority = 0.5, string changefreq = null, string template = "page.sbnhtml")
    {
        lang ??= pageId.Split('/') is [{ Length: 2 } prefix, _, ..] ? prefix : "en";
        if (added.Add(lang))
        {
            Sql("INSERT INTO cgiapp_lang (lang) VALUES (@lang)", new { lang });
        }

        if (added.Add(id))
        {
            Sql("""INSERT INTO cgiapp_structure (internalId, template, changefreq, priority, lineage, "rank") VALUES (@id, @template, @changefreq, @priority, @lineage, @rank)""",
                new { id, template, changefreq, priority, lineage, rank = rank ?? id });
        }

        Sql("INSERT INTO cgiapp_pages (pageId, lang, internalId, title) VALUES (@pageId, @lang, @id, @title)", new { pageId, lang, id, title = title ?? pageId });
    }

    /// <summary>Adds many English pages at once, with the ids en/1000 and up.</summary>
    public void Pages(int count, string lineage = "1") => Sql($"""
        INSERT INTO cgiapp_structure (internalId, template, priority, lineage, "rank") SELECT n + 1000, 'page.sbnhtml', 0.5, '{lineage}', n + 1000 FROM ({Numbers(count)}) numbers;
        INSERT INTO cgiapp_pages (pageId, lang, internalId, title) SELECT concat('en/', internalId), 'en', internalId, concat('Page ', internalId) FROM cgiapp_structure WHERE internalId >= 1000
        """);

    /// <summary>A query for the numbers n from 0 to below a count, which every database runs.</summary>
    public static string Numbers(int count)
    {
        var digits = "(" + string.Join(" UNION ALL ", Enumerable.Range(0, 10).Select(digit => $"SELECT {digit} AS d")) + ")";
        return $"SELECT n FROM (SELECT a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d AS n FROM {digits} a, {digits} b, {digits} c, {digits} e, {digits} f) every WHERE n < {count}";
    }

    public void Template(string text) => Write("templates/page.sbnhtml", text);

    public void Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
    }

    public async Task<Outcome> RunAsync(params string[] arguments)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        return new Outcome(await Cli.Tool.RunAsync(arguments, Shell(output, error), patience.Token), output.ToString(), error.ToString());
    }

    public async Task<List<JsonElement>> JsonAsync(params string[] arguments) => JsonSerializer.Deserialize<List<JsonElement>>((await RunAsync([.. arguments, "--json"])).Out);

    /// <summary>Runs <c>pagelookup serve</c> on a free port.</summary>
    public async Task<Visitor> ServeAsync(params string[] options)
    {
        var (output, error, stop) = (new FirstLine(), new StringWriter(), new CancellationTokenSource());
        var services = new TaskCompletionSource<IServiceProvider>();
        var serving = Cli.Tool.RunAsync([options.Contains("demo") ? "demo" : "serve", "--urls", "http://127.0.0.1:0", .. options.Except(["demo"])], Shell(output, error, services), stop.Token);
        Assert.True(await Task.WhenAny(output.Line, serving) != serving || await serving == 0, error.ToString());
        var visitor = new Visitor(ListeningUrl().Match(await output.Line).Value, await services.Task);
        cleanUps.Add(async () =>
        {
            visitor.Dispose();
            await stop.CancelAsync();
            await serving;
            stop.Dispose();
        });
        return visitor;
    }

    /// <summary>Runs an application that embeds the site, with the controllers of this assembly.</summary>
    public async Task<Visitor> EmbedAsync(Action<PageLookupBuilder> register = null, Action<WebApplication> map = null, bool mapsSite = true)
    {
        Directory.CreateDirectory(PathOf("wwwroot"));
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = Folder, EnvironmentName = "Production", Args = ["--hostBuilder:reloadConfigOnChange=false"] });
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders().AddProvider(Log);
        builder.Configuration.AddInMemoryCollection(Settings.Select(setting => KeyValuePair.Create("PageLookup:" + setting.Key, setting.Value)));
        builder.Services.AddSingleton(Clock).AddControllersWithViews().AddApplicationPart(typeof(TestSite).Assembly);
        var site = builder.Services.AddPageLookup(builder.Configuration.GetSection("PageLookup")).UseDatabase(Address(Url).Connector(Access.Serve));
        register?.Invoke(site);
        var app = builder.Build();
        cleanUps.Add(() => app.DisposeAsync().AsTask());
        map?.Invoke(app);
        app.MapControllers();
        if (mapsSite)
        {
            app.MapPageLookup();
        }

        await app.StartAsync();
        var visitor = new Visitor(app.Urls.Single(), app.Services);
        cleanUps.Add(() =>
        {
            visitor.Dispose();
            return app.StopAsync();
        });
        return visitor;
    }

    /// <summary>Runs the tool as a process of its own, for what depends on signals or the environment.</summary>
    public async Task<(Visitor Visitor, System.Diagnostics.Process Process)> ServeInProcessAsync(params (string, string)[] variables)
    {
        var process = Processes.Start(Folder, "dotnet", [Processes.ToolPath, "serve", "--db", Url, "--urls", "http://127.0.0.1:0"], variables);
        cleanUps.Add(async () =>
        {
            process.Kill();
            await process.WaitForExitAsync();
            process.Dispose();
        });
        var line = await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
        return (new Visitor(ListeningUrl().Match(line).Value, null), process);
    }

    /// <summary>The URL of this database for a new account, which has only these privileges on its tables.</summary>
    public string Account(string privileges)
    {
        var user = "u" + Guid.NewGuid().ToString("N")[..12];
        Sql(Kind == "mysql"
            ? $"CREATE USER {user} IDENTIFIED BY 'word'; GRANT {privileges} ON {Name}.* TO {user}"
            : $"CREATE USER {user} PASSWORD 'word'; GRANT {privileges} ON ALL TABLES IN SCHEMA public TO {user}");
        return Regex.Replace(Url, "//.*@", $"//{user}:word@");
    }

    public DatabaseAddress Address(string url) => DatabaseAddress.Parse(url, new Shell(Folder, Variables, TextWriter.Null, TextWriter.Null));

    public async ValueTask DisposeAsync()
    {
        Disconnect();
        foreach (var cleanUp in Enumerable.Reverse(cleanUps))
        {
            await cleanUp();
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
        }

        return connection;
    }

    private string Portable(string sql) => Kind == "mysql" ? sql.Replace('"', '`') : sql;

    private Shell Shell(TextWriter output, TextWriter error, TaskCompletionSource<IServiceProvider> services = null)
    {
        var variables = Settings.ToDictionary(setting => "PageLookup__" + setting.Key.Replace(":", "__"), setting => setting.Value).Concat(Variables).ToDictionary();
        variables["Logging__Console__LogLevel__Default"] = "None";
        if (Kind != "sqlite")
        {
            variables.TryAdd("PageLookup__Database", Url);
        }

        return new Shell(Folder, variables, output, error)
        {
            ConfigureServices = collection => collection.AddSingleton(Clock).AddSingleton<ILoggerProvider>(provider =>
            {
                services?.TrySetResult(provider);
                return Log;
            }),
        };
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex ListeningUrl();

    private sealed class FirstLine : StringWriter
    {
        private readonly TaskCompletionSource<string> line = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<string> Line => line.Task;

        public override Task WriteLineAsync(string value) => Task.FromResult(line.TrySetResult(value));
    }
}
