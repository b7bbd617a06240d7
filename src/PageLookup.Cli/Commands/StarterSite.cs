using System.Security.Cryptography;
using System.Text;
using PageLookup.Cli.Databases;
using PageLookup.Editing;
using PageLookup.Editing.Dialects;
using PageLookup.Editing.Schema;
using PageLookup.Editing.Setup;

namespace PageLookup.Cli.Commands;

/// <summary>Writes the starter site: its database, templates and settings.</summary>
internal static class StarterSite
{
    public const string DatabaseName = "site.db";
    private const string FormsName = "forms.db";
    private const string Templates = "templates/";

    private const string Policy =
        "default-src 'none'; style-src 'self'; img-src 'self' https: data:; base-uri 'none'; form-action 'self'; "
        + "media-src 'self' https:; frame-src https://www.youtube-nocookie.com https://player.vimeo.com; "
        + "frame-ancestors 'none'";

    // These are of no use without the starter's content.
    private static readonly string[] OfContent =
    [
        "varieties.sbnhtml",
        "queries/varieties.sql",
        "assets/beans.jpg",
        "assets/garden.jpg",
        "assets/logo.svg",
    ];

    public static void Write(string folder, bool isEmpty)
    {
        var templates = BuiltInFiles
            .In(Templates)
            .Where(name => !isEmpty || !OfContent.Contains(name))
            .Select(name => Templates + name)
            .ToList();
        string[] files = [DatabaseName, FormsName, SiteConfiguration.FileName, .. templates];
        if (Array.Find(files, name => Path.Exists(Path.Combine(folder, name))) is { } taken)
        {
            throw new EditingException(
                $"{Path.Combine(folder, taken)} exists, so nothing was written. Choose an empty folder."
            );
        }

        foreach (var name in templates)
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var source = BuiltInFiles.Open(name);
            using var target = File.Create(path);
            source.CopyTo(target);
        }

        File.WriteAllText(
            Path.Combine(folder, SiteConfiguration.FileName),
            $$"""
            {
              "PageLookup": {
                "Database": "{{DatabaseName}}",
                "Forms": { "Database": "{{FormsName}}" },
                "Templates": "templates",
                "DefaultLang": "en",
                "Expiry": false,
                "ContentSecurityPolicy": "{{Policy}}",
                "Preview": { "Key": "{{RandomNumberGenerator.GetHexString(64, lowercase: true)}}" }
              }
            }

            """
        );

        // Visitors' posts stay out of the site's database, which editors copy and hand around.
        var forms = DatabaseAddress.Sqlite(Path.Combine(folder, FormsName));
        using (var posts = new EditingConnection(forms, Access.Create, "cgiapp_", Encoding.UTF8))
        {
            posts.Ddl.SetUpIfEmpty();
            Migration.RunScript(posts, BuiltInFiles.Text("db/sample/forms.sql"));
        }

        // The content goes in before the history triggers, so that the history starts with the user's own first edit.
        var database = DatabaseAddress.Sqlite(Path.Combine(folder, DatabaseName));
        using var connection = new EditingConnection(database, Access.Create, "cgiapp_", Encoding.UTF8);
        var steps = new MigrationPlanner(connection).Plan();
        Migration.Run(
            connection,
            steps.Where(step => step.Kind is not (StepKind.HistoryTrigger or StepKind.HistoryStart))
        );
        Migration.RunScript(
            connection,
            isEmpty ? "INSERT INTO cgiapp_lang (lang) VALUES ('en')" : BuiltInFiles.Text("db/sample/starter.sql")
        );
        Migration.Run(connection, new MigrationPlanner(connection).Plan());
    }
}
