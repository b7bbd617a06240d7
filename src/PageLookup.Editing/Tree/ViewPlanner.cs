using System.Security.Cryptography;
using System.Text;
using PageLookup.Data.PostgreSql;
using PageLookup.Data.Sqlite;
using PageLookup.Editing.Schema;
using PageLookup.Editing.Tree.MySql;
using PageLookup.Editing.Tree.PostgreSql;
using PageLookup.Editing.Tree.Sqlite;

namespace PageLookup.Editing.Tree;

/// <summary>
/// Decides whether the views must be written again. A note holds a digest of what they were written for.
/// </summary>
internal sealed class ViewPlanner(EditingConnection database, PlannedSchema planned)
{
    private const string Note = "views";

    // A change to the text of the views or their triggers needs a new number here.
    private const int Version = 2;

    private readonly SiteSchema schema = planned.Schema;
    private readonly SchemaNotes notes = new(database, planned.Schema);
    private readonly SiteViews views = database.Schema.Dialect switch
    {
        SqliteDialect => new SqliteViews(database, planned),
        PostgreSqlDialect => new PostgreSqlViews(database, planned),
        _ => new MySqlViews(database, planned),
    };

    public IEnumerable<string> TriggerNames => CanHaveTree ? views.TableTriggers.Select(trigger => trigger.Name) : [];

    /// <summary>Whether <c>init</c> would write the views.</summary>
    public bool AreDue => IsPossible() && !IsCurrent();

    private bool CanHaveTree => schema.Structure.Find("rank") is { IsInteger: true } && schema.Structure.Has("lineage");

    private string[] Names => [views.Terms.Site, views.Terms.Tree];

    public IEnumerable<MigrationStep> Steps()
    {
        if (AreDue)
        {
            // The note comes first, so that what an interrupted run has left is known to be ours.
            var finish = $"UPDATE {views.Terms.Name(schema.Format)} SET value = '{Digest()}' WHERE name = '{Note}'";
            yield return new MigrationStep(StepKind.View, [notes.Write(Note, "''"), .. views.Statements(), finish]);
        }
    }

    // A site may have had a table of either name for a purpose of its own.
    private bool IsPossible() =>
        CanHaveTree
        && views.IsSupported
        && !database.Catalog.IsView(schema.Pages)
        && !database.Catalog.IsView(schema.Structure)
        && (notes.ReadAll().ContainsKey(Note) || !Names.Any(views.Exists));

    private bool IsCurrent() =>
        notes.ReadAll().GetValueOrDefault(Note) == Digest()
        && Names.All(views.Exists)
        && views.TableTriggers.TrueForAll(one => database.Catalog.Triggers(one.Table).ContainsKey(one.Name));

    // The catalog spells the types and defaults of built-in columns in other ways than the plan that adds them.
    private string Digest()
    {
        var columns = schema.Pages.Columns.Select(column =>
            Column.IsBuiltIn(column.Name)
                ? column.Name
                : $"{column.Name} {column.Type} {views.Terms.RuleOf(column).Default}"
        );
        var text = $"{Version}{views.Home}\n{string.Join('\n', columns)}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
    }
}
