using System.CommandLine;
using Sinew.Cli.Boards;

namespace Sinew.Cli.Parsing;

/// <summary>The flags that say which board is plugged in where.</summary>
internal sealed class BoardFlags
{
    private readonly Option<string> _board = new("--board") { HelpName = "NAME", Required = true };

    private readonly Option<string> _serialPort = new("--serial")
    {
        Description = "Its USB serial port, such as COM5 or /dev/ttyUSB0; \"nanoff --listports\" lists them.",
        HelpName = "PORT",
        Required = true,
    };

    private readonly Option<string> _nanoff = new("--nanoff")
    {
        Description = "nanoFramework's flasher.",
        HelpName = "FILE",
        DefaultValueFactory = _ => "nanoff",
    };

    public BoardFlags(Command command)
    {
        string[] names = [.. Platform.Pinned.Boards.Keys];
        _board.Description = $"The kind of board: {string.Join(", ", names)}.";
        Require(_board, names.Contains, string.Join(", ", names));
        Require(_serialPort, port => port is [not '-', ..], "a port such as COM5 or /dev/ttyUSB0");
        command.Add(_board);
        command.Add(_serialPort);
        command.Add(_nanoff);
    }

    public string BoardName(ParseResult given) => given.GetRequiredValue(_board);

    public Board Board(ParseResult given) => Platform.Pinned.Boards[BoardName(given)];

    public string SerialPort(ParseResult given) => given.GetRequiredValue(_serialPort);

    public Nanoff Nanoff(ParseResult given, CancellationToken stop) =>
        new(given.GetRequiredValue(_nanoff), SerialPort(given), stop);

    private static void Require(Option<string> flag, Func<string, bool> isFit, string expected) =>
        flag.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var text }] && !isFit(text))
            {
                result.AddError($"{flag.Name} takes {expected}, not \"{text}\".");
            }
        });
}
