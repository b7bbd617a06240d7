using System.CommandLine;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

/// <summary>The options that every merge takes, and the printing of its outcome.</summary>
internal sealed class MergeFlags(Shell shell)
{
    private const int LinesAfterWriting = 40;

    private bool isDryRun;

    public Option<string> Prefer { get; } =
        new Option<string>("--prefer")
        {
            Description = "Settle each conflict for that side. The source is the folder, the copy or the old site.",
        }.AcceptOnlyFromAmong("source", "site");

    public Option<bool> Yes { get; } =
        new("--yes") { Description = "Delete pages even if the source has lost most of them." };

    /// <summary>What turns a dry run into a real one.</summary>
    public string DryRunAdvice { get; init; } = "Leave out --dry-run";

    public static string Summary(MergeResult result) =>
        Wording.Count(result.Rows, "change") + (result.Pages > 0 ? $" in {Wording.Count(result.Pages, "page")}" : "");

    public MergeOptions Read(ParseResult parsed, bool isDryRun)
    {
        this.isDryRun = isDryRun;
        return new MergeOptions
        {
            Prefer = Enum.Parse<Preference>(parsed.GetValue(Prefer) ?? nameof(Preference.None), ignoreCase: true),
            DryRun = isDryRun,
            AllowsLosingMostPages = parsed.GetValue(Yes),
        };
    }

    /// <param name="parsed">The command.</param>
    /// <param name="merge">Runs it.</param>
    /// <param name="where">The option that names the database which it changes, if that is not the site.</param>
    public void Run(ParseResult parsed, Func<MergeResult> merge, string where = "") =>
        Print(Explained(parsed, merge), where);

    /// <summary>Runs a merge, and adds to its conflicts the commands that settle them.</summary>
    public static MergeResult Explained(ParseResult parsed, Func<MergeResult> merge)
    {
        try
        {
            return merge();
        }
        catch (EditingException error) when (error.Conflicts.Count > 0)
        {
            var command = "pagelookup " + string.Join(' ', parsed.Tokens.Select(token => Typed(token.Value)));
            throw new EditingException(
                $"{error.Message} Make both sides agree, or run one of these:\n"
                    + $"  {command} --prefer source\n  {command} --prefer site"
            );
        }
    }

    public void Print(MergeResult? result, string where = "")
    {
        if (result is not { Rows: > 0 })
        {
            shell.Out.WriteLine("There is nothing to change.");
            return;
        }

        foreach (var (index, line) in result.Describe().Take(isDryRun ? int.MaxValue : LinesAfterWriting + 1).Index())
        {
            shell.Out.WriteLine(index == LinesAfterWriting && !isDryRun ? "…" : line);
        }

        var revert = result.Edits is var (first, last)
            ? $" `{RevertCommand.For(first, last)} --yes{where}` takes the rows back."
            : "";
        shell.Out.WriteLine(
            isDryRun
                ? $"Nothing was changed. {DryRunAdvice} to make {Summary(result)}."
                : $"Made {Summary(result)}.{revert}"
        );
    }

    // A password is not repeated.
    private static string Typed(string word)
    {
        var shown = System.Text.RegularExpressions.Regex.Replace(word, "(://[^:/]*):.*@", "$1:PASSWORD@");
        return shown.All(letter => char.IsLetterOrDigit(letter) || "-_./:@=".Contains(letter))
            ? shown
            : $"'{shown.Replace("'", "'\\''")}'";
    }
}
