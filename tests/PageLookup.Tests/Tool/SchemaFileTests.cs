using System.Text;
using PageLookup.Editing.Dialects;
using PageLookup.Editing.Schema;
using PageLookup.Editing.Setup;

namespace PageLookup.Tests.Tool;

/// <summary>
/// The files in db/ are made from the steps of <c>init</c>. PAGELOOKUP_TEST_UPDATE=1 writes them again.
/// </summary>
public class SchemaFileTests
{
    private static readonly (StepKind Kind, string Name, string Heading)[] Files =
    [
        (StepKind.Table, "01-tables.sql", "The tables of the classic schema."),
        (StepKind.Addition, "02-additions.sql", "What the current format adds to them."),
        (StepKind.EditTrigger, "03-renames.sql", "The triggers on pages, such as that for a redirect after a rename."),
        (StepKind.HistoryFunction, "04-history.sql", "The functions for the history triggers, which init adds."),
    ];

    [Theory, OnEachDatabase]
    public async Task The_files_are_what_init_runs_on_an_empty_database(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " empty");
        using var editor = new EditingConnection(site.Address(site.Url), Access.Create, "cgiapp_", Encoding.UTF8);
        var steps = new MigrationPlanner(editor).Plan().ToLookup(step => step.Kind);

        foreach (var (kind, name, heading) in Files.Where(file => steps.Contains(file.Kind)))
        {
            var path = Path.Combine(Setup.Repository, "db", database, name);
            var script = Migration.Script(editor.Ddl, steps[kind]);
            var text = $"-- {heading}\n-- This file is generated from the steps of `pagelookup init`.\n\n{script}\n";
            if (Setup.UpdatesFiles)
            {
                File.WriteAllText(path, text);
            }

            Assert.Equal(text, File.ReadAllText(path));
        }
    }
}
