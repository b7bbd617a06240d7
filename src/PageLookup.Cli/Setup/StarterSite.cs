using System.Security.Cryptography;
using System.Text;
using PageLookup.Cli.Data;

namespace PageLookup.Cli.Setup;

/// <summary>Writes the starter site: its database, templates and settings.</summary>
internal static class StarterSite
{
    public const string DatabaseName = "site.db";
    private const string Templates = "templates/";

    public static void Write(string folder)
    {
        var templates = BuiltInFiles.In(Templates).Select(name => Templates + name).ToList();
        if (
            templates
                .Prepend(SiteConfiguration.FileName)
                .Prepend(DatabaseName)
                .FirstOrDefault(name => Path.Exists(Path.Combine(folder, name))) is
            { } taken
        )
        {
            throw new ToolException(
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
                "Templates": "templates",
                "DefaultLang": "en",
                "Expiry": false,
                "ContentSecurityPolicy": "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
                "Preview": { "Key": "{{RandomNumberGenerator.GetHexString(64, lowercase: true)}}" }
              }
            }

            """
        );

        // The content goes in before the history triggers, so that the history starts with the user's own first edit.
        using var editor = new Editor(
            DatabaseAddress.Sqlite(Path.Combine(folder, DatabaseName)),
            Access.Create,
            "cgiapp_",
            Encoding.UTF8
        );
        Migration.Run(
            editor,
            new MigrationPlanner(editor)
                .Plan()
                .FindAll(step => step.Kind is not (StepKind.HistoryTrigger or StepKind.HistoryStart))
        );
        Migration.RunScript(editor, BuiltInFiles.Text("db/sample/starter.sql"));
        Migration.Run(editor, new MigrationPlanner(editor).Plan());
    }
}
