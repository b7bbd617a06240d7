namespace PageLookup.Cli.Databases;

/// <summary>
/// Turns the options in the URLs that hosts print, which are for the databases' own clients, into the drivers'.
/// </summary>
internal static class UrlOptions
{
    private static readonly Dictionary<string, string> PostgreSqlNames = new()
    {
        ["applicationname"] = "Application Name",
        ["channelbinding"] = "Channel Binding",
        ["connecttimeout"] = "Timeout",
        ["dbname"] = "Database",
        ["gssencmode"] = "GSS Encryption Mode",
        ["sslcert"] = "SSL Certificate",
        ["sslrootcert"] = "Root Certificate",
        ["user"] = "Username",
    };

    private static readonly Dictionary<string, string> MySqlNames = new()
    {
        ["applicationname"] = "Application Name",
        ["connecttimeout"] = "Connection Timeout",
        ["sslca"] = "SslCa",
        ["sslcert"] = "SslCert",
        ["sslkey"] = "SslKey",
    };

    /// <summary>Sets what an option means. One that is not known here goes to the driver as it is.</summary>
    public static void Apply(string name, string value, bool isMySql, Dictionary<string, string> settings)
    {
        switch (Plain(name), Plain(value))
        {
            // The URL names one host, so there is none to choose. The other two are hints for other clients.
            case ("targetsessionattrs" or "pgbouncer" or "reconnect", _):
                break;
            case ("sslmode", "verifyidentity") or ("sslaccept", "strict") or ("sslrootcert", "system"):
                settings["SslMode"] = "VerifyFull";
                break;
            case ("sslmode", var mode):
                settings["SslMode"] = mode;
                break;
            case (var plain, _):
                settings[(isMySql ? MySqlNames : PostgreSqlNames).GetValueOrDefault(plain, name)] = value;
                break;
        }
    }

    private static string Plain(string word) => word.Replace("-", "").Replace("_", "").ToLowerInvariant();
}
