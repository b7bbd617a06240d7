using System.Data.Common;
using Dapper;

namespace PageLookup.Tests.Editing;

/// <summary>Random edits through the view, beside a tree in memory.</summary>
public class TreeModelTests
{
    [Theory]
    [
        InlineData("sqlite"),
        InlineData("postgresql", Traits = [Needs.Trait, Needs.Server]),
        InlineData("mysql", Traits = [Needs.Trait, Needs.Server]),
        InlineData("managed", Traits = [Needs.Trait, Needs.Server])
    ]
    [
        InlineData("sqlite classic"),
        InlineData("postgresql classic", Traits = [Needs.Trait, Needs.Server]),
        InlineData("mysql classic", Traits = [Needs.Trait, Needs.Server])
    ]
    public async Task The_tree_equals_the_model_after_each_edit_and_undo_restores_the_start(string database)
    {
        await using var site = await ViewTests.CreateAsync(database);
        var model = new Model([]);

        // Ranks with no room between them make the siblings move.
        for (var id = 1; id <= 6; id++)
        {
            site.Page($"p{id}", id, lineage: id > 3 ? "2" : "");
            model.Nodes.Add(new Node($"p{id}", id > 3 ? "p2" : "/"));
        }

        var (start, startId) = (site.Dump(), site.LatestEdit());
        var random = new Random(15);
        for (var step = 0; step < 50; step++)
        {
            Change[] changes =
            [
                .. Enumerable.Range(0, 1 + (step % 2)).Select(_ => Choose(random, model, isAlone: step % 2 == 0)),
            ];
            using var together = new Barrier(changes.Length);
            var outcomes = await Task.WhenAll(
                changes.Select(change =>
                    Task.Factory.StartNew(
                        () => TryRun(site, change.Statement, together),
                        default,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
            );

            // Two editors get what they would have got in one order or the other.
            var done = changes.Where((_, index) => outcomes[index]).ToList();
            var orders = new[] { done, [.. Enumerable.Reverse(done)] }
                .Select(model.After)
                .Where(result => result is not null)
                .ToList();
            var actual = ViewTests.Tree(site);
            var story = $"{string.Join("; ", changes.Select(change => change.Statement))}\nfrom {model}\nto   {actual}";
            Assert.True(done.Count > 0 || changes.All(change => model.After([change]) is null), story);
            model = orders.Find(result => result.ToString() == actual);
            Assert.True(model is not null, story);
            Assert.Empty(await ViewTests.FindingsAsync(site));
        }

        _ = (await site.UndoAsync(startId)).Ok;
        Assert.Equal(start, site.Dump());
    }

    private static bool TryRun(TestSite site, string statement, Barrier together)
    {
        using var connection = site.Connect();
        connection.Open();
        connection.Execute(site.Kind == "mysql" ? "SET autocommit = 1" : "SELECT 1");
        together.SignalAndWait();
        try
        {
            connection.Execute(statement);
            return true;
        }
        catch (DbException)
        {
            return false;
        }
    }

    private static Change Choose(Random random, Model model, bool isAlone)
    {
        string Any() => model.Nodes[random.Next(model.Nodes.Count)].Id;
        var (id, parent, fresh) = (Any(), random.Next(4) == 0 ? "/" : Any(), $"n{random.Next()}");
        int? position = random.Next(3) == 0 ? null : random.Next(1, 5);
        var place = $"'{parent}', {(object)position ?? "NULL"}";
        switch (random.Next(9))
        {
            case 0 or 1 or 2:
                return new(
                    $"INSERT INTO cgiapp_site (pageId, lang, parent, position) VALUES ('{fresh}', 'en', {place})",
                    tree => tree.Place(new Node(fresh, parent), position)
                );
            case 3 or 4:
                return new(
                    $"UPDATE cgiapp_site SET parent = '{parent}', position = {(object)position ?? "NULL"} "
                        + $"WHERE pageId = '{id}'",
                    tree =>
                        tree.Find(id) is not { } node
                        || (node.Parent == parent && position is null)
                        || tree.Place(node with { Parent = parent }, position)
                );
            case 5:
                return new($"UPDATE cgiapp_site SET position = {position ?? 99} WHERE pageId = '{id}'", tree =>
                    tree.Find(id) is not { } node || tree.Place(node, position)
                );
            case 6:
                return new(
                    $"INSERT INTO cgiapp_site (pageId, lang, translates) VALUES ('{fresh}', 'de', '{id}')",
                    tree => tree.Find(id) is { German: null } node && tree.Replace(node, node with { German = fresh })
                );
            case 7 when model.Find(id).German is { } german:
                return new($"DELETE FROM cgiapp_site WHERE pageId = '{german}'", tree =>
                    tree.Find(id) is not { } node || tree.Replace(node, node with { German = null })
                );
            case 7 when isAlone && !model.Nodes.Exists(node => node.Parent == id):
                // MySQL cannot refuse to delete a parent, and leaves a page's redirects.
                return new(
                    $"""
                    DELETE FROM cgiapp_redirects WHERE internalId IN (SELECT internalId FROM cgiapp_pages
                      WHERE pageId = '{id}');
                    DELETE FROM cgiapp_site WHERE pageId = '{id}'
                    """,
                    tree => tree.Nodes.Remove(tree.Find(id))
                );
            case 8 when isAlone:
                return new($"UPDATE cgiapp_site SET pageId = '{fresh}' WHERE pageId = '{id}'", tree =>
                    tree.Rename(id, fresh)
                );
            default:
                return Choose(random, model, isAlone);
        }
    }

    /// <summary>A statement, and what it does to the model, which says false if it must be refused.</summary>
    private sealed record Change(string Statement, Func<Model, bool> Apply);

    private sealed record Node(string Id, string Parent, string German = null);

    /// <summary>Siblings are in the order of the list.</summary>
    private sealed record Model(List<Node> Nodes)
    {
        public Node Find(string id) => Nodes.Find(node => node.Id == id);

        public Model After(List<Change> changes)
        {
            var copy = new Model([.. Nodes]);
            return changes.TrueForAll(change => change.Apply(copy)) ? copy : null;
        }

        public bool Replace(Node node, Node changed)
        {
            Nodes[Nodes.IndexOf(node)] = changed;
            return true;
        }

        public bool Rename(string id, string renamed)
        {
            Nodes.FindAll(node => node.Parent == id).ForEach(child => Replace(child, child with { Parent = renamed }));
            return Replace(Find(id), Find(id) with { Id = renamed });
        }

        public bool Place(Node node, int? position)
        {
            if ((node.Parent != "/" && Find(node.Parent) is null) || Ancestors(node).Contains(node.Id))
            {
                return false;
            }

            Nodes.RemoveAll(other => other.Id == node.Id);
            var next = position is null
                ? null
                : Nodes.Where(other => other.Parent == node.Parent).ElementAtOrDefault(position.Value - 1);
            Nodes.Insert(next is null ? Nodes.Count : Nodes.IndexOf(next), node);
            return true;
        }

        public override string ToString()
        {
            var rows = Nodes.SelectMany(node =>
            {
                var position = Nodes.FindAll(other => other.Parent == node.Parent).IndexOf(node) + 1;
                var place = $"{position}:{Ancestors(node).Count()}";
                return new[]
                {
                    (node.Id, $"{node.Parent}:{place}"),
                    (node.German, $"{Find(node.Parent)?.German ?? node.Parent}:{place}"),
                };
            });
            return string.Join(
                ' ',
                rows.Where(row => row.Item1 is not null)
                    .OrderBy(row => row.Item1, StringComparer.Ordinal)
                    .Select(row => $"{row.Item1}:{row.Item2}")
            );
        }

        private IEnumerable<string> Ancestors(Node node) =>
            node.Parent == "/" ? [] : Ancestors(Find(node.Parent)).Append(node.Parent);
    }
}
