using System.CommandLine;
using System.Net;
using Sinew.Cli.Calibrating;
using Sinew.Cli.Parsing;
using Sinew.Files.Calibration;
using Sinew.Files.Kits;
using Sinew.Files.Tables;
using Sinew.Motion;
using Sinew.Motion.Calibration;
using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Commands;

internal sealed class CalibrateCommand : Command
{
    private const string NotHeard = "A node was never heard, so nothing is calibrated; \"sinew node list\" says why.";

    private readonly Argument<string> _file = Flags.Paths<string>(
        "INPUT", "A table of raw readings, a folder of them, or a recording. Without it, you are guided live.",
        ArgumentArity.ZeroOrOne);

    private readonly Option<string[]> _nodes = new("--node")
    {
        Description = "The node to calibrate, and to store the result on. Give it twice for a pair of insoles.",
        HelpName = "SEGMENT|ID",
    };

    private readonly Option<string> _method = Flags.Choice(
        "--method", "How to calibrate; auto goes by what the readings hold",
        Request.Methods, name => name, Request.Auto);

    private readonly Option<string> _reference = new("--reference")
    {
        Description = "A sensor table of the true rate and force during the same motion.",
        HelpName = "FILE",
    };

    private readonly Option<string> _sensor =
        new("--sensor") { Description = "Which sensor, if the input has several.", HelpName = "NAME" };

    private readonly Option<double?> _rate = Flags.Number(
        "--rate", "HZ", "The rate of a table of raw readings, in place of any time that it has.", 2, 100_000, "hertz");

    private readonly Option<double?> _gravity = Flags.Number(
        "--gravity", "M/S2", $"Local gravity. [default: {World.GravityMps2}]", 9.7, 9.9, "metres a second squared");

    private readonly Option<double?> _field = Flags.Number(
        "--field", "UT", "The size of the local magnetic field. [default: as the sensor reads it]",
        10, 100, "microtesla");

    private readonly Option<double?> _mass = Flags.Mass("The wearer's mass with clothes, for an insole's scale.");
    private readonly Option<string> _kit = Flags.Kit();
    private readonly Option<bool> _kitOnly =
        new("--kit-only") { Description = "Save the result in the kit file, and leave the node alone." };

    private readonly Option<bool> _send =
        new("--send") { Description = "Calibrate nothing, and send the node what the kit file holds." };

    private readonly Option<bool> _json = Flags.Json();
    private readonly Option<double?> _seconds = Flags.Seconds("End a guided calibration after this long.");
    private readonly Option<IPEndPoint?> _listen = Flags.Listen();

    public CalibrateCommand(Terminal terminal, CancellationToken stop)
        : base("calibrate")
    {
        Add(_file);
        Option[] options =
        [
            _nodes, _method, _mass, _gravity, _field, _rate, _reference, _sensor, _json, _kitOnly, _send, _seconds,
            _listen, _kit,
        ];
        Array.ForEach(options, Add);
        SetAction(given => Run(given, terminal, stop));
    }

    private static NodePlacement[] Find(Kit kit, string[] names)
    {
        string known = string.Join(", ", kit.Nodes.Select(node => node.Name));
        NodePlacement Named(string name) => kit.Nodes.FirstOrDefault(node =>
            name.Equals(node.Name, StringComparison.OrdinalIgnoreCase)
            || string.Concat(name.Split(':', '-')).Equals(node.IdText, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"The kit has no node {name}; it has {known}.");
        NodePlacement[] nodes = [.. names.Select(Named).Distinct()];
        return nodes is [_] or [{ Insole: not null }, { Insole: not null }]
            ? nodes
            : throw new InputException("Calibrate one node at a time; only a pair of insoles can go together.");
    }

    private int Run(ParseResult given, Terminal terminal, CancellationToken stop)
    {
        CheckFlags(given);
        (string? path, string kitPath) = (given.GetValue(_file), given.GetRequiredValue(_kit));
        if (given.GetValue(_nodes) is not [_, ..] names)
        {
            Outcome printed = FromFile(given, path!, RequestOf(given, []), terminal);
            OutcomeText.Print(printed, terminal, given.GetValue(_json));
            return printed.Grade == Grade.Refused ? ExitCode.Failure : ExitCode.Success;
        }

        Kit kit = KitFile.Read(kitPath);
        Request request = RequestOf(given, Find(kit, names));
        using var bench = new LiveBench(kit, request.Nodes, given.GetValue(_listen), terminal);
        var delivery = new Delivery(terminal, kitPath, given.GetValue(_kitOnly) ? null : bench);
        if (given.GetValue(_send))
        {
            return request.Nodes.FirstOrDefault(node => node.CalibrationParameters() is []) is { } blank
                ? throw new InputException($"{kitPath} has no calibration for {blank.Name} to send.")
                : delivery.Send(request.Nodes) ? ExitCode.Success : ExitCode.Failure;
        }

        Outcome? outcome =
            path is null ? Guided(given, request, bench, terminal, stop) : FromFile(given, path, request, terminal);
        return outcome is null
            ? SinewCommand.Refuse(terminal, NotHeard, ExitCode.Failure)
            : delivery.Deliver(outcome, given.GetValue(_json));
    }

    /// <summary>A flag that would do nothing is a misunderstanding, so it is refused.</summary>
    private void CheckFlags(ParseResult given)
    {
        (bool hasFile, bool hasNode) = (given.GetValue(_file) is not null, given.GetValue(_nodes) is [_, ..]);
        string? First(params Option[] flags) =>
            flags.FirstOrDefault(flag => given.GetResult(flag) is { Implicit: false })?.Name;
        bool isOtherMethod = given.GetValue(_method) is not (null or Request.Auto or "reference");
        string? problem =
            !hasFile && !hasNode ? "Name a node to calibrate with --node, or a file of readings."
            : !hasNode && First(_send, _kitOnly, _listen) is { } forNode ? $"{forNode} needs --node."
            : !hasFile && First(_rate, _reference, _sensor) is { } forFile ? $"{forFile} needs a file of readings."
            : hasFile && First(_seconds, _send) is { } forLive ? $"{forLive} does not go with a file."
            : given.GetValue(_send) && First(_kitOnly, _method, _seconds) is { } other ? $"--send takes no {other}."
            : isOtherMethod && First(_reference) is not null ? "--reference goes with no other --method."
            : null;
        if (problem is not null)
        {
            throw new InputException($"{problem} See \"sinew calibrate --help\".");
        }
    }

    private Outcome FromFile(ParseResult given, string path, Request request, Terminal terminal)
    {
        var input = CalibrationInput.Read(path, given.GetValue(_rate));
        input.Notes.ToList().ForEach(terminal.Say);
        return new FileCalibration(path, input, request).Run(given.GetValue(_sensor));
    }

    private Outcome? Guided(
        ParseResult given, Request request, LiveBench bench, Terminal terminal, CancellationToken stop)
    {
        using var interruption = new Interruption(stop);
        double endS = given.GetValue(_seconds) ?? double.PositiveInfinity;
        return GuideView.Lead(
            request, bench, terminal, isEnded: () => interruption.Token.IsCancellationRequested || bench.NowS >= endS);
    }

    private Request RequestOf(ParseResult given, NodePlacement[] nodes) => new(nodes)
    {
        Method = given.GetValue(_method) ?? Request.Auto,
        MassKg = given.GetValue(_mass),
        Settings = new ImuCalibrator
        {
            GravityMps2 = given.GetValue(_gravity) ?? World.GravityMps2,
            FieldUt = given.GetValue(_field),
            Reference = given.GetValue(_reference) is { } path ? SensorTable.Read(path) : null,
        },
    };
}
