using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;
using PageLookup.Editing;
using PageLookup.Editing.Dialects;

namespace PageLookup.Cli.Databases;

/// <summary>Reads what <c>--db</c> says.</summary>
internal static partial class DatabaseAddress
{
    public static EditingDatabase Parse(string text, Shell shell)
    {
        text = text.Trim();
        if (!text.Contains("://", StringComparison.Ordinal))
        {
            // The text may hold a password, so it is not repeated.
            return text.Length == 0 || ConnectionStringShape().IsMatch(text)
                ? throw Unreadable()
                : Sqlite(shell.PathOf(text));
        }

        if (
            UrlShape().Match(text) is not { Success: true } url
            || (url.Groups["port"].Success && !ushort.TryParse(url.Groups["port"].Value, out _))
        )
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
            UrlOptions.Apply(name, value.ToString(), isMySql, settings);
        }

        var (user, port) = (
            Part("user").Length > 0 ? Part("user") + "@" : "",
            Part("port").Length > 0 ? ":" + Part("port") : ""
        );
        var shown = $"{Part("scheme")}://{user}{Part("host")}{port}/{Part("name")}";
        return isMySql
            ? new EditingDatabase(shown, access => Drivers.MySql(settings, access))
            : new EditingDatabase(shown, access => Drivers.PostgreSql(settings, access));
    }

    public static EditingDatabase Sqlite(string path) =>
        new(path, access => Drivers.Sqlite(path, access)) { File = path };

    private static EditingException Unreadable() =>
        new(
            "The database needs a SQLite file's path, "
                + "or a URL like postgres://user:password@host:5432/name or mysql://user:password@host:3306/name."
        );

    // The password runs to the last @, since people do not percent-encode it.
    [GeneratedRegex(
        """
            \A(?<scheme>postgres|postgresql|mysql|mariadb)://
            (?:(?<user>[^:/]*)(?::(?<password>.*))?@)?
            (?<host>\[[^\]]+\]|[^:/?@]*)(?::(?<port>[0-9]+))?
            /(?<name>[^/?@]+)/?(?<query>\?.*)?\z
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UrlShape();

    [GeneratedRegex(
        @"(\A|[; ])(password|pwd|host|server|data source)\s*=|\A(postgres|postgresql|mysql):|:.*@",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ConnectionStringShape();
}
