using System.CommandLine;
using System.Diagnostics;
using PageLookup.Cli.Databases;
using PageLookup.Editing;
using PageLookup.Editing.Dialects;

namespace PageLookup.Cli.Commands;

/// <summary><c>pull</c>, <c>push</c>, <c>edit</c> and <c>import query</c>.</summary>
internal static class MergeCommands
{
    public static Command Pull(Shell shell)
    {
        var target = new Argument<string>("DIR") { Description = "A folder, or a database that `copy` made." };
        var flags = new MergeFlags(shell);
        return new SiteCommand(
            "pull",
            "Write the site's content as files, or bring them or a copy up to date.",
            shell,
            flags.Prefer,
            flags.Yes
        )
            .With(target)
            .Edits(
                (parsed, _, editor) =>
                {
                    var name = parsed.GetRequiredValue(target);
                    var options = flags.Read(parsed, isDryRun: false);
                    if (DatabaseAt(name, shell) is { } copy)
                    {
                        flags.Run(parsed, () => editor.Sync.PullInto(copy, options), $" --db {copy}");
                        return;
                    }

                    var result = MergeFlags.Explained(parsed, () => editor.Sync.Pull(shell.PathOf(name), options));
                    shell.Out.WriteLine(
                        result.Rows == 0
                            ? $"{name} is up to date."
                            : $"Pulled {MergeFlags.Summary(result)} into {name}."
                    );
                }
            );
    }

    public static Command Push(Shell shell)
    {
        var source = new Argument<string>("SOURCE")
        {
            Description = "A folder from `pull`, or a database from `copy`.",
        };
        var flags = new MergeFlags(shell) { DryRunAdvice = "Add --yes" };
        flags.Yes.Description = "Do it. Without this, push only shows what would change.";
        return new SiteCommand(
            "push",
            "Bring into the site what has changed in a folder or a copy.",
            shell,
            flags.Prefer,
            flags.Yes
        )
            .With(source)
            .Edits(
                (parsed, _, editor) =>
                {
                    var name = parsed.GetRequiredValue(source);
                    var options = flags.Read(parsed, isDryRun: !parsed.GetValue(flags.Yes));
                    flags.Run(parsed, () =>
                        DatabaseAt(name, shell) is { } copy
                            ? editor.Sync.PushFrom(copy, options)
                            : editor.Sync.Push(shell.PathOf(name), options)
                    );
                }
            );
    }

    public static Command Edit(Shell shell)
    {
        var page = new Argument<string>("PAGE") { Description = "A pageId, such as en/about. It may be a new one." };
        var flags = new MergeFlags(shell);
        return new SiteCommand("edit", "Open one page in $VISUAL or $EDITOR, and save it back.", shell, flags.Prefer)
            .With(page)
            .Edits(
                (parsed, _, editor) =>
                {
                    try
                    {
                        flags.Print(
                            editor.Sync.Edit(
                                parsed.GetRequiredValue(page),
                                file => RunEditor(shell, file),
                                flags.Read(parsed, isDryRun: false)
                            )
                        );
                    }
                    catch (EditingException error) when (error.Conflicts.Count > 0)
                    {
                        throw new EditingException(
                            $"{error.Message}\nAdd --prefer source to that to keep your text, "
                                + "or --prefer site to keep the site's."
                        );
                    }
                }
            );
    }

    public static Command ImportQuery(Shell shell)
    {
        var file = new Argument<string>("FILE.sql") { Description = "A SELECT of sourceId, pageId, lang and more." };
        var watch = new Option<bool>("--watch") { Description = "Go on, and follow every change." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show what would change, and write nothing." };
        var flags = new MergeFlags(shell);
        return new SiteCommand("query", "Keep a page for each row of a query.", shell, watch, dryRun, flags.Yes)
            .With(file)
            .Edits(
                async (parsed, site, editor, cancellation) =>
                {
                    var path = shell.PathOf(parsed.GetRequiredValue(file));
                    var sql = TextEncodings
                        .DecodeFile(await File.ReadAllBytesAsync(path, cancellation), site.Charset)
                        .Replace("\r\n", "\n");
                    var name = Path.GetFileNameWithoutExtension(path);
                    var options = flags.Read(parsed, parsed.GetValue(dryRun));
                    if (sql.Contains('\0') || string.IsNullOrWhiteSpace(sql))
                    {
                        throw new EditingException($"{path} is empty or has a NUL in it, so it is no query.");
                    }

                    // A query that is wrong from the start ends the command, and only later failures are waited out.
                    flags.Run(parsed, () => editor.Sync.ImportQuery(name, sql, options));
                    if (parsed.GetValue(watch))
                    {
                        void Report(MergeResult? result, Exception? error)
                        {
                            if (error is null)
                            {
                                flags.Print(result);
                            }
                            else
                            {
                                shell.Error.WriteLine($"{error.Message} It is tried again.");
                            }
                        }

                        await editor.Sync.WatchQueryAsync(name, sql, Report, options, cancellation);
                    }

                    return 0;
                }
            );
    }

    private static EditingDatabase? DatabaseAt(string name, Shell shell) =>
        name.Contains("://", StringComparison.Ordinal) || File.Exists(shell.PathOf(name))
            ? DatabaseAddress.Parse(name, shell)
            : null;

    // The variable may hold arguments, as in "code --wait", so a shell reads it.
    private static void RunEditor(Shell shell, string file)
    {
        string[] variables = ["VISUAL", "EDITOR"];
        var editor = variables
            .Select(shell.Variables.GetValueOrDefault)
            .FirstOrDefault(one => !string.IsNullOrWhiteSpace(one));
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd", $"/s /c \"{editor ?? "notepad"} \"{file}\"\"")
            : new ProcessStartInfo("sh", ["-c", $"{editor ?? "vi"} \"$1\"", "sh", file]);
        start.WorkingDirectory = shell.Folder;
        using var process = Process.Start(start)!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new EditingException(
                $"The editor ended with the code {process.ExitCode}, so nothing was changed. "
                    + "$VISUAL or $EDITOR names it."
            );
        }
    }
}
