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

    /// <param name="args">Making every command takes a while, so only those named here get their flags.</param>
    public static RootCommand Root(Terminal terminal, string[]? args, CancellationToken stop)
    {
        Command Listed(string name, string description, Func<Command> make)
        {
            Command command = args?.Contains(name) == false ? new Command(name) : make();
            command.Description = description;
            return command;
        }

        return new("Sinew, an open wearable gait lab.")
        {
            Listed("demo",
                "Simulate a wearer with seven IMU nodes and two insoles, record over UDP, analyse, and show it.",
                () => new DemoCommand(terminal, stop)),
            Listed("kit", "Manage the kit file, which lists the nodes and where they are worn.",
                () => new KitCommand(terminal)),
            Listed("node", "Set up boards as nodes, and find them on the network.",
                () => new NodeCommand(terminal, stop)),
            Listed("calibrate", "Calibrate an IMU or an insole, grade the result, and store it.",
                () => new CalibrateCommand(terminal, stop)),
            Listed("simulate", "Run the nodes' firmware on simulated boards, and stream to a host at real speed.",
                () => new SimulateCommand(terminal, stop)),
            Listed("record", "Receive the kit's nodes and record them, until Ctrl-C.",
                () => new RecordCommand(terminal, stop)),
            Listed("alarm", "Check the way that an alarm takes.",
                () => new AlarmCommand(terminal, stop)),
            Listed("analyze", "Compute angles, loads, gait, chair rises and events, as far as the sensors allow.",
                () => new AnalyzeCommand(terminal, stop)),
            Listed("compare", "Measure how well two recordings agree, or what changed between visits or groups.",
                () => new CompareCommand(terminal, stop)),
            Listed("view", "Replay an input in the browser, until Ctrl-C.",
                () => new ViewCommand(terminal, stop)),
            Listed("orient", "Compute one sensor's orientation, a quaternion for each row, from its raw readings.",
                () => new OrientCommand(terminal, stop)),
            Listed("convert", "Write an input's readings or results in a format that other tools open.",
                () => new ConvertCommand(terminal, stop)),
            Listed("info", "Show what an input holds, and how complete it is.",
                () => new InfoCommand(terminal, stop)),
            Listed("doctor", "Listen for the kit's nodes, and explain why any of them does not stream.",
                () => new DoctorCommand(terminal, stop)),
        };
    }

    /// <param name="stop">Ends a recording or simulation as Ctrl-C does.</param>
    public static int Run(string[] args, Terminal terminal, CancellationToken stop)
    {
        RootCommand root = Root(terminal, args, stop);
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
