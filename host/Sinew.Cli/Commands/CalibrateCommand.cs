using System.CommandLine;
using Sinew.Cli.Calibrating;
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
    private readonly Argument<string> _file = Flags.Paths<string>(
        "INPUT", "A table of raw readings, a folder of them, or a recording.", ArgumentArity.ExactlyOne);

    private readonly Option<string[]> _nodes = new("--node")
    {
        Description = "The node to store the result for. Give it twice for a pair of insoles.",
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

    private readonly Option<double?> _rate =
        Flags.Number("--rate", "HZ", "The rate of a table that has no time in seconds.", 2, 100_000, "hertz");

    private readonly Option<double?> _gravity = Flags.Number(
        "--gravity", "M/S2", $"Local gravity. [default: {World.GravityMps2}]", 9.7, 9.9, "metres a second squared");

    private readonly Option<double?> _field = Flags.Number(
        "--field", "UT", "The size of the local magnetic field. [default: as the sensor reads it]",
        10, 100, "microtesla");

    private readonly Option<double?> _mass = Flags.Mass("The wearer's mass with clothes, for an insole's scale.");
    private readonly Option<string> _kit = Flags.Kit();
    private readonly Option<bool> _kitOnly =
        new("--kit-only") { Description = "Save the result in the kit file, and leave the node alone." };

    private readonly Option<bool> _json = new("--json") { Description = "Print the result as JSON." };

    public CalibrateCommand(Terminal terminal, CancellationToken stop)
        : base("calibrate", "Calibrate an IMU or an insole, and grade the result.")
    {
        Add(_file);
        Option[] options =
            [_nodes, _method, _reference, _sensor, _rate, _gravity, _field, _mass, _kit, _kitOnly, _json];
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
        string kitPath = given.GetRequiredValue(_kit), path = given.GetRequiredValue(_file);
        Kit? kit = given.GetValue(_nodes) is [_, ..] ? KitFile.Read(kitPath) : null;
        Request request = RequestOf(given, kit is null ? [] : Find(kit, given.GetRequiredValue(_nodes)));
        var input = CalibrationInput.Read(path, given.GetValue(_rate));
        input.Notes.ToList().ForEach(terminal.Say);
        Outcome outcome = new FileCalibration(path, input, request).Run(given.GetValue(_sensor));
        terminal.Output.Write(
            given.GetValue(_json) ? OutcomeText.ForPrograms(outcome) : OutcomeText.ForPeople(outcome));
        OutcomeText.Advice(outcome).ToList().ForEach(terminal.Say);
        if (kit is not null && outcome.Changed.Count > 0 && !stop.IsCancellationRequested)
        {
            KitFile.Replace(kitPath, kit with
            {
                Nodes = [.. kit.Nodes.Select(node => outcome.Changed.FirstOrDefault(n => n.Id == node.Id) ?? node)],
            });
            terminal.Say($"Saved in {kitPath}.");
        }

        return outcome.Grade == Grade.Refused ? ExitCode.Failure : ExitCode.Success;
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
