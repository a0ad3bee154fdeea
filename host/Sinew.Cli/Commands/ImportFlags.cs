using System.CommandLine;
using Sinew.Files;

namespace Sinew.Cli.Commands;

/// <summary>The flags of every command that reads an input, for what its files leave open.</summary>
internal sealed class ImportFlags
{
    private readonly Option<double?> _rate =
        Flags.Number("--rate", "HZ", "The rate of a table that has no time of its own.", 0.1, 100_000, "hertz");

    public Option[] All => [_rate];

    public ImportOptions Read(ParseResult given) => new() { RateHz = given.GetValue(_rate) };
}
