using System.CommandLine;
using System.Globalization;
using Sinew.Cli.Boards;
using Sinew.Core.Wire;
using Sinew.Motion;

namespace Sinew.Cli.Parsing;

/// <summary>The flags that say what a node is, and where its wiring departs from its board's entry.</summary>
internal sealed class WiringFlags
{
    private const int HighestPin = 48;
    private const int MostAddressLines = 4;

    private readonly Option<int?> _cells =
        Flags.Whole("--cells", "Makes the node an insole with this many cells.", 1, WireFormat.MaxCells);

    private readonly Option<int?> _sda = Flags.Whole("--sda", "The GPIO of the sensor's data line.", 0, HighestPin);
    private readonly Option<int?> _scl = Flags.Whole("--scl", "The GPIO of the sensor's clock line.", 0, HighestPin);
    private readonly Option<string> _led = Text("--led", "N|none", "The GPIO of the status LED.");
    private readonly Option<string> _button = Text("--button", "N|none", "The GPIO of the alarm button.");
    private readonly Option<string> _battery = Text("--battery", "N|none", "The GPIO of the battery's divider.");

    private readonly Option<string> _multiplexerPins =
        Text("--mux-pins", "N,N,...", "The GPIOs of an insole's address lines, the least significant first.");

    private readonly Option<string> _cellPins =
        Text("--cell-pins", "N,N,...", "The GPIOs of an insole's multiplexer outputs.");

    private readonly Option<int?> _bufferSeconds =
        Flags.Whole("--buffer-seconds", "How long a gap in Wi-Fi the node can make up for.", 1, 3600);

    public WiringFlags(Command command) => Array.ForEach<Option>(
        [_cells, _sda, _scl, _led, _button, _battery, _multiplexerPins, _cellPins, _bufferSeconds], command.Add);

    public int CellCount(ParseResult given) => given.GetValue(_cells) ?? 0;

    public Wiring Read(ParseResult given, Board board)
    {
        int cellCount = CellCount(given);
        Option[] foreign = cellCount == 0 ? [_multiplexerPins, _cellPins] : [_sda, _scl];
        if (foreign.FirstOrDefault(flag => given.GetResult(flag) is not null) is { } stray)
        {
            throw new InputException(
                $"{stray.Name} is for {(cellCount == 0 ? "an insole; add" : "an IMU node; leave out")} --cells.");
        }

        return new Wiring(
            board with
            {
                SdaPin = given.GetValue(_sda) ?? board.SdaPin,
                SclPin = given.GetValue(_scl) ?? board.SclPin,
                LedPin = PinOrNone(given, _led, board.LedPin),
                ButtonPin = PinOrNone(given, _button, board.ButtonPin),
                BatteryPin = PinOrNone(given, _battery, board.BatteryPin),
                MultiplexerPins = Pins(given, _multiplexerPins, MostAddressLines) ?? board.MultiplexerPins,
                CellPins = Pins(given, _cellPins, WireFormat.MaxCells) ?? board.CellPins,
                BufferSeconds = given.GetValue(_bufferSeconds) ?? board.BufferSeconds,
            },
            cellCount);
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static int? Pin(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int pin) ? pin : null;

    private static int? PinOrNone(ParseResult given, Option<string> flag, int? usual) => given.GetValue(flag) switch
    {
        null => usual,
        "none" => null,
        var text => Pin(text) ?? throw new InputException($"{flag.Name} takes a GPIO number or none, not \"{text}\"."),
    };

    private static int[]? Pins(ParseResult given, Option<string> flag, int most)
    {
        if (given.GetValue(flag) is not { } text)
        {
            return null;
        }

        int?[] pins = [.. text.Split(',').Select(Pin)];
        return pins.Length <= most && !pins.Contains(null)
            ? [.. pins.Cast<int>()]
            : throw new InputException($"{flag.Name} takes up to {most} GPIO numbers with commas, not \"{text}\".");
    }
}
