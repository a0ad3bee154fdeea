using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Sinew.Motion.Body;
using Sinew.Motion.Orientation;

namespace Sinew.Cli.Parsing;

/// <summary>The flags that several commands share, and the checks on their values.</summary>
internal static class Flags
{
    public const string InputKinds = "A recording, another maker's export, a trial folder or a sensor table.";

    private const string UnknownFlag = "is not a flag of this command.";

    // The widest flag sets the width of help's first column.
    private const int WidestValue = 18;

    public static Argument<string> Input() => Paths<string>("INPUT", InputKinds, ArgumentArity.ExactlyOne);

    public static Option<string> Kit() => new("--kit")
    {
        Description = "The kit file, which lists the nodes.",
        HelpName = "FILE",
        DefaultValueFactory = _ => "kit.json",
    };

    public static Option<double?> Seconds(string description) =>
        Number("--seconds", "S", description, 0.1, 1e6, "seconds");

    public static Option<double?> Mass(string description = "The wearer's mass; otherwise the insoles weigh it.") =>
        Number("--mass", "KG", description, WearerDetails.LeastMassKg, WearerDetails.MostMassKg, "kilograms");

    public static Option<double?> Height() =>
        Number("--height", "M", "The wearer's height; otherwise it is estimated.", WearerDetails.LeastHeightM,
            WearerDetails.MostHeightM, "metres");

    public static Option<string> Body() =>
        new("--body") { Description = "The wearer's body file: sizes, mass and posture.", HelpName = "FILE" };

    public static Option<IPEndPoint?> Listen() =>
        Address("--listen", "Where to listen. [default: every network, on the kit's port]", lowestPort: 0);

    public static Option<bool> Json(string description = "Print JSON, for other programs.") =>
        new("--json") { Description = description };

    public static Option<IOrientationMethod> Filter(params IOrientationMethod[] others) => Choice(
        "--filter", "How orientations are found", [.. OrientationMethods.All, .. others], way => way.Name,
        OrientationMethods.Default);

    public static Option<double?> Number(
        string name, string helpName, string description, double least, double most, string unit) =>
        Parsed<double?>(name, helpName, description, $"{unit} from {least} to {most}", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= least && value <= most
                ? value
                : null);

    public static Option<int?> Whole(string name, string description, int least, int most) =>
        Parsed<int?>(name, "N", description, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
                ? value
                : null);

    public static Option<IPEndPoint?> Address(string name, string description, int lowestPort) =>
        Parsed<IPEndPoint?>(name, "ADDRESS:PORT", description, "an address and a port, such as 127.0.0.1:24510", text =>
            text.Contains(':')
            && IPEndPoint.TryParse(
                text.Replace("localhost", "127.0.0.1", StringComparison.OrdinalIgnoreCase), out IPEndPoint? address)
            && address.AddressFamily == AddressFamily.InterNetwork && address.Port >= lowestPort
                ? address
                : null);

    /// <summary>
    /// A flag that names one of several things. Without it, the value is null and the command takes
    /// <paramref name="usual"/>.
    /// </summary>
    public static Option<T> Choice<T>(
        string name, string description, IEnumerable<T> choices, Func<T, string> nameOf, T usual)
        where T : class
    {
        string[] names = [.. choices.Select(nameOf)];
        (string inline, string listed) = (string.Join('|', names), string.Join(", ", names));
        bool fits = inline.Length <= WidestValue;
        string help = $"{description}{(fits ? "" : $": {listed}")}. [default: {nameOf(usual)}]";
        Option<T> flag = Parsed<T>(name, fits ? inline : "NAME", help, listed, text =>
            choices.FirstOrDefault(choice => nameOf(choice).Equals(text, StringComparison.OrdinalIgnoreCase)));
        flag.CompletionSources.Add(names);
        return flag;
    }

    /// <summary>Keeps a mistyped flag from being taken for a file's name.</summary>
    public static Argument<T> Paths<T>(string name, string description, ArgumentArity arity) => new(name)
    {
        Description = description,
        Arity = arity,
        Validators =
        {
            result =>
            {
                if (result.Tokens.FirstOrDefault(token => token.Value is "" or ['-', ..]) is { } token)
                {
                    result.AddError(token.Value.Length == 0 ? $"{name} is empty." : $"\"{token.Value}\" {UnknownFlag}");
                }
            },
        },
    };

    public static bool IsUnknownFlag(ParseError error) => error.Message.EndsWith(UnknownFlag, StringComparison.Ordinal);

    private static Option<T> Parsed<T>(
        string name, string helpName, string description, string expected, Func<string, T?> parse) => new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} takes {expected}, not \"{result.Tokens[0].Value}\".");
                }

                return value;
            },
        };
}
