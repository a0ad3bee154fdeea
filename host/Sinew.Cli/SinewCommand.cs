using System.CommandLine;
using System.CommandLine.Help;
using System.Net.Sockets;
using Sinew.Cli.Commands;
using Sinew.Cli.Parsing;
using Sinew.Motion;

namespace Sinew.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
}

internal static class SinewCommand
{
    private const int PipedHelpWidth = 100;

    public static RootCommand Root(Terminal terminal, CancellationToken stop) =>
        new("Sinew, an open wearable gait lab.")
        {
            new DemoCommand(terminal, stop),
            new KitCommand(terminal),
            new NodeCommand(terminal, stop),
            new CalibrateCommand(terminal, stop),
            new SimulateCommand(terminal, stop),
            new RecordCommand(terminal, stop),
            new AlarmCommand(terminal, stop),
            new AnalyzeCommand(terminal, stop),
            new CompareCommand(terminal, stop),
            new ViewCommand(terminal, stop),
            new OrientCommand(terminal, stop),
            new ConvertCommand(terminal, stop),
            new InfoCommand(terminal, stop),
            new DoctorCommand(terminal, stop),
        };

    /// <param name="stop">Ends a recording or simulation as Ctrl-C does.</param>
    public static int Run(string[] args, Terminal terminal, CancellationToken stop)
    {
        RootCommand root = Root(terminal, stop);
        if (!terminal.IsInteractive || Console.IsOutputRedirected)
        {
            ((HelpAction)root.Options.OfType<HelpOption>().Single().Action!).MaxWidth = PipedHelpWidth;
        }

        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Refuse(terminal, UsageProblem(parsed), ExitCode.BadInput);
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Messages,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (InputException failure)
        {
            return Refuse(terminal, failure.Message, ExitCode.BadInput);
        }
        catch (OperationCanceledException)
        {
            return Refuse(terminal, "stopped before the end.", ExitCode.Failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or SocketException)
        {
            return Refuse(terminal, failure.Message, ExitCode.Failure);
        }
    }

    public static int Refuse(Terminal terminal, string problem, int exitCode)
    {
        terminal.Say($"sinew: {problem.ReplaceLineEndings(" ")}");
        return exitCode;
    }

    /// <summary>
    /// One problem only. A word that was not understood comes first, as the others usually follow from it.
    /// </summary>
    private static string UsageProblem(ParseResult parsed)
    {
        string problem = parsed.UnmatchedTokens is [var unknown, ..] && !parsed.Errors.Any(Flags.IsUnknownFlag)
            ? $"\"{unknown}\" is not a command, flag or argument here."
            : (parsed.Errors.FirstOrDefault(Flags.IsUnknownFlag) ?? parsed.Errors[0]).Message;
        string command = parsed.CommandResult.Command switch
        {
            RootCommand => "sinew",
            { Parents: var parents } named when parents.First() is not RootCommand =>
                $"sinew {parents.First().Name} {named.Name}",
            var named => $"sinew {named.Name}",
        };
        return $"{problem} See \"{command} --help\".";
    }
}
