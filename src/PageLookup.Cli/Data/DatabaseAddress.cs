using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Data.Sqlite;
using MySqlConnector;
using Npgsql;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

internal enum Access
{
    /// <summary>Many short reads, on pooled connections.</summary>
    Serve,

    Read,

    Write,

    /// <summary>As <see cref="Write"/>, and a SQLite file may be created.</summary>
    Create,
}

/// <summary>What <c>--db</c> says. As text, it never shows the password.</summary>
internal sealed partial class DatabaseAddress(SqlDialect dialect, string shown, Func<Access, Func<DbConnection>> connector)
{
    private const int ConnectSeconds = 5;
    private const uint PooledConnections = 20;

    public SqlDialect Dialect => dialect;

    /// <summary>The full path of a SQLite file.</summary>
    public string? File { get; private init; }

    public static DatabaseAddress Parse(string text, Shell shell)
    {
        text = text.Trim();
        if (!text.Contains("://", StringComparison.Ordinal))
        {
            // The text may hold a password, so it is not repeated.
            return text.Length == 0 || ConnectionStringShape().IsMatch(text) ? throw Unreadable() : Sqlite(shell.PathOf(text));
        }

        if (UrlShape().Match(text) is not { Success: true } url || (url.Groups["port"].Success && !ushort.TryParse(url.Groups["port"].Value, out _)))
        {
            throw Unreadable();
        }

        string Part(string name) => Uri.UnescapeDataString(url.Groups[name].Value);
        var isMySql = Part("scheme").StartsWith("m", StringComparison.OrdinalIgnoreCase);
        var settings = new Dictionary<string, string>
        {
            ["Host"] = Part("host").Trim('[', ']'),
            ["Port"] = Part("port"),
            ["Database"] = Part("name"),
            ["Username"] = Part("user"),
            ["Password"] = Part("password"),
        };
        foreach (var (name, value) in QueryHelpers.ParseQuery(url.Groups["query"].Value))
        {
            settings[name == "ssl-mode" ? "SslMode" : name] = name is "sslmode" or "ssl-mode" ? value.ToString().Replace("-", "").Replace("_", "") : value.ToString();
        }

        var shown = $"{Part("scheme")}://{(Part("user").Length > 0 ? Part("user") + "@" : "")}{Part("host")}{(url.Groups["port"].Success ? ":" + Part("port") : "")}/{Part("name")}";
        return new DatabaseAddress(isMySql ? SqlDialect.MySql : SqlDialect.PostgreSql, shown, access => isMySql ? MySql(settings, access) : PostgreSql(settings, access));
    }

    public static DatabaseAddress Sqlite(string path) => new(SqlDialect.Sqlite, path, access =>
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = access switch { Access.Create => SqliteOpenMode.ReadWriteCreate, Access.Write => SqliteOpenMode.ReadWrite, _ => SqliteOpenMode.ReadOnly },
            Pooling = access == Access.Serve,
            ForeignKeys = access is Access.Write or Access.Create ? false : null,
        }.ConnectionString;
        return () => new SqliteConnection(settings);
    })
    { File = path };

    public Func<DbConnection> Connector(Access access) => connector(access);

    public override string ToString() => shown;

    private static ToolException Unreadable() =>
        new("The database needs a SQLite file's path, or a URL like postgres://user:password@host:5432/name or mysql://user:password@host:3306/name.");

    private static Func<DbConnection> PostgreSql(Dictionary<string, string> given, Access access)
    {
        var settings = Apply(given, new NpgsqlConnectionStringBuilder
        {
            Timeout = ConnectSeconds,
            ApplicationName = "pagelookup",
            Pooling = access == Access.Serve,
            MaxPoolSize = (int)PooledConnections,
            MaxAutoPrepare = 100,
            AutoPrepareMinUsages = 2,
            NoResetOnClose = true,
            GssEncryptionMode = GssEncryptionMode.Disable,
        });
        return () => new NpgsqlConnection(settings);
    }

    private static Func<DbConnection> MySql(Dictionary<string, string> given, Access access)
    {
        var settings = Apply(given, new MySqlConnectionStringBuilder
        {
            ConnectionTimeout = ConnectSeconds,
            Pooling = access == Access.Serve,
            MaximumPoolSize = PooledConnections,
            ConnectionReset = false,
            AllowUserVariables = access != Access.Serve,
            GuidFormat = MySqlGuidFormat.None,
        });
        return () => new MySqlConnection(settings);
    }

    private static string Apply(Dictionary<string, string> given, DbConnectionStringBuilder settings)
    {
        foreach (var (name, value) in given.Where(pair => pair.Value.Length > 0))
        {
            try
            {
                settings[name] = value;
            }
            catch (Exception error) when (error is ArgumentException or FormatException or InvalidOperationException or KeyNotFoundException)
            {
                throw new ToolException($"The driver does not accept the option '{name}' of the database URL, or its value.");
            }
        }

        return settings.ConnectionString;
    }

    // The password runs to the last @, since people do not percent-encode it.
    [GeneratedRegex(@"\A(?<scheme>postgres|postgresql|mysql|mariadb)://(?:(?<user>[^:/]*)(?::(?<password>.*))?@)?(?<host>\[[^\]]+\]|[^:/?@]*)(?::(?<port>[0-9]+))?/(?<name>[^/?@]+)/?(?<query>\?.*)?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UrlShape();

    [GeneratedRegex(@"(\A|[; ])(password|pwd|host|server|data source)\s*=|\A(postgres|postgresql|mysql):|:.*@", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ConnectionStringShape();
}
