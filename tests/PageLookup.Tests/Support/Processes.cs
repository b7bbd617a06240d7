using System.Diagnostics;
using System.Net.Sockets;

namespace PageLookup.Tests.Support;

internal sealed record Outcome(int Code, string Out, string Error)
{
    /// <summary>The output of a command that must have succeeded.</summary>
    public string Ok => Code == 0 ? Out : throw new InvalidOperationException($"Exit code {Code}: {Error}{Out}");

    /// <summary>The message of a command that must have blamed its input.</summary>
    public string Refusal =>
        Code == 1 ? Error : throw new InvalidOperationException($"Exit code {Code}, not 1: {Error}{Out}");
}

internal static class Processes
{
    public static string ToolPath { get; } = Path.Combine(AppContext.BaseDirectory, "PageLookup.Cli.dll");

    public static Process Start(
        string folder,
        string program,
        string[] arguments,
        params (string Name, string Value)[] variables
    )
    {
        Needs.Demand(Needs.Process);
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    public static async Task<Outcome> RunAsync(string folder, string program, params string[] arguments)
    {
        using var process = Start(folder, program, arguments);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new Outcome(process.ExitCode, await output, await error);
    }

    public static Task SignalAsync(int id, string signal) => RunAsync(".", "sh", "-c", $"kill -{signal} {id}");

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
