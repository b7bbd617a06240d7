using System.CommandLine;
using System.Data.Common;
using System.Globalization;
using System.Text;
using Microsoft.Extensions.Options;
using PageLookup.Cli.Commands;
using PageLookup.Editing;

namespace PageLookup.Cli;

/// <summary>
/// The <c>pagelookup</c> command. It exits with 0 if all is well, 1 if the site or input is at fault, and 2 for wrong
/// usage.
/// </summary>
internal static class Tool
{
    public static async Task<int> RunAsync(string[] args, Shell shell, CancellationToken cancellation)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        // An XML file may name any encoding.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var root = new Command(
            "pagelookup",
            "Serves a multilingual website whose pages are rows in SQLite, PostgreSQL or MySQL."
        )
        {
            new System.CommandLine.Help.HelpOption { Recursive = true },
            new VersionOption(),
            StarterCommands.Demo(shell),
            StarterCommands.New(shell),
            ServeCommand.Create(shell),
            InitCommand.Create(shell),
            CheckCommand.Create(shell),
            PreviewCommand.Create(shell),
            HistoryCommand.Create(shell),
            UndoCommand.Create(shell),
            RevertCommand.Create(shell),
            TranslationsCommand.Create(shell),
            MergeCommands.Pull(shell),
            MergeCommands.Push(shell),
            MergeCommands.Edit(shell),
            ImportCommands.Import(shell),
            UploadCommand.Create(shell),
            ImportCommands.Copy(shell),
            SearchCommand.Create(shell),
            ExportCommand.Create(shell),
        };

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var isMisused = parsed.Action is System.CommandLine.Invocation.ParseErrorAction;
        try
        {
            // A signal ends a command as it would any program. The server handles signals itself, to finish its
            // requests.
            var configuration = new InvocationConfiguration
            {
                Output = isMisused ? shell.Error : shell.Out,
                Error = shell.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            var code = await parsed.InvokeAsync(configuration, cancellation);
            return isMisused ? 2 : code;
        }
        catch (Exception error) when (Explain(error) is { } message)
        {
            await shell.Error.WriteLineAsync(message);
            return 1;
        }
    }

    private static string? Explain(Exception error) =>
        error switch
        {
            OptionsValidationException invalid => string.Join(Environment.NewLine, invalid.Failures),
            EditingException
            or TemplateException
            or DatabaseUnavailableException
            or DatabaseFaultException
            or IOException
            or UnauthorizedAccessException => error.Message,
            DbException => $"The database refused: {error.Message}",
            _ => null,
        };
}
