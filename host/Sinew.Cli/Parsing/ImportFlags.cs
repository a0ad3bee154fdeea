using System.CommandLine;
using Sinew.Files;

namespace Sinew.Cli.Parsing;

/// <summary>The flags of every command that reads an input, for what its files leave open.</summary>
internal sealed class ImportFlags
{
    private const string FromFile = "as the file says";

    private readonly Option<double?> _rate =
        Flags.Number("--rate", "HZ", "The rate of a table that has no time of its own.", 0.1, 100_000, "hertz");

    private readonly Option<string[]> _places = new("--place")
    {
        Description = "Where a sensor was worn; repeat it for each. Also a lone sensor's SEGMENT, or a FILE of "
            + "sensor,segment.",
        HelpName = "SENSOR=SEGMENT",
    };

    private readonly Option<string> _timeUnit =
        Choice("--time-unit", "The unit of the time column", FromFile, "s", "ms", "us", "ns");

    private readonly Option<string> _accelUnit =
        Choice("--accel-unit", "The accelerometer's unit", FromFile, "m/s2", "g", "mg");

    private readonly Option<string> _gyroUnit =
        Choice("--gyro-unit", "The gyro's unit", FromFile, "rad/s", "deg/s", "mdeg/s");

    private readonly Option<bool> _gravityRemoved =
        new("--gravity-removed") { Description = "The acceleration lacks gravity; do what can be done without." };

    private readonly Option<string> _backwards = Choice(
        "--backwards", "Where time falls: sort the rows, or join what follows a restart of the clock", "refuse",
        "refuse", "sort", "join");

    private readonly Option<string> _decimal =
        Choice("--decimal", "The decimal mark; the other one parts thousands", "as the numbers show", "point", "comma");

    public Option[] All => [_rate, _places, _timeUnit, _accelUnit, _gyroUnit, _gravityRemoved, _backwards, _decimal];

    public ImportOptions Read(ParseResult given) => new()
    {
        RateHz = given.GetValue(_rate),
        Places = given.GetValue(_places) ?? [],
        TimeUnit = given.GetValue(_timeUnit),
        AccelUnit = given.GetValue(_accelUnit),
        GyroUnit = given.GetValue(_gyroUnit),
        IsGravityRemoved = given.GetValue(_gravityRemoved),
        Backwards = Enum.Parse<BackwardsTime>(given.GetValue(_backwards) ?? "refuse", ignoreCase: true),
        DecimalMark = given.GetValue(_decimal) switch { "point" => '.', "comma" => ',', _ => null },
    };

    private static Option<string> Choice(string name, string description, string usual, params string[] choices) =>
        Flags.Choice(name, description, choices, choice => choice, usual);
}
