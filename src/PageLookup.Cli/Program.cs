using PageLookup.Cli;

return await Tool.RunAsync(args, Shell.OfProcess(), CancellationToken.None);
