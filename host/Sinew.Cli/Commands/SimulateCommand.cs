using System.CommandLine;
using System.Globalization;
using System.Net;
using Sinew.Cli.Parsing;
using Sinew.Cli.Simulating;
using Sinew.Files;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Handling;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Network;

namespace Sinew.Cli.Commands;

internal sealed class SimulateCommand : Command
{
    private const string Calibration = "calibration";

    private static readonly string[] ChipNames =
        [.. Enum.GetNames<ChipModel>().Select(name => name.ToLowerInvariant())];

    private readonly Option<string> _chip = Flags.Choice("--chip", "The sensor", ChipNames, name => name, ChipNames[0]);
    private readonly Option<string> _kit = Flags.Kit();
    private readonly Option<string> _scenario = Simulation.ScenarioOption(Calibration);
    private readonly Option<string> _replay =
        new("--replay") { Description = "Play any INPUT into the chips instead.", HelpName = "TRIAL" };

    private readonly Option<IPEndPoint?> _host =
        Flags.Address("--host", "Where to send. [default: this computer, on the kit's port]", lowestPort: 1);

    private readonly Option<double?> _seconds =
        Flags.Seconds("How long to run; a scenario repeats. [default: once through]");
    private readonly Option<double?> _loss =
        Flags.Number("--loss", "P", "The share of datagrams to lose.", 0, 1, "a fraction");
    private readonly Option<string> _truth =
        new("--truth") { Description = "Write what the simulated body really did to this folder.", HelpName = "DIR" };

    private readonly Option<double?> _mass = Flags.Mass($"The simulated wearer's mass. [default: {Simulation.MassKg}]");
    private readonly Option<int?> _seed =
        Flags.Whole(
            "--seed", $"Decides mounting, sensor errors and loss. [default: {Simulation.Seed}]", 0, int.MaxValue);

    private readonly Option<string[]> _press =
        new("--press") { Description = "Press a node's button at that second. May be repeated.", HelpName = "NODE@S" };

    private readonly ImportFlags _import = new();

    public SimulateCommand(Terminal terminal, CancellationToken stop)
        : base("simulate")
    {
        Option[] options = [_kit, _scenario, _replay, _host, _seconds, _loss, _truth, _mass, _chip, _seed, _press];
        Array.ForEach([.. options, .. _import.All], Add);
        SetAction(given => Run(given, terminal, stop));
    }

    private static void Press(SimulatedKit kit, string press)
    {
        if (press.Split('@') is not [var name, var time]
            || kit.Nodes.FirstOrDefault(each => each.Placement.Name == name) is not { } node
            || !double.TryParse(time, CultureInfo.InvariantCulture, out double atS) || atS is not (>= 0 and <= 1e6))
        {
            throw new InputException(
                $"--press takes a simulated node and a second, such as {kit.Nodes[0].Placement.Name}@5, "
                + $"not \"{press}\".");
        }

        node.Button.Press(atS);
    }

    private void Run(ParseResult given, Terminal terminal, CancellationToken stop)
    {
        using var interruption = new Interruption(stop);
        string? replay = given.GetValue(_replay);
        Option[] bodyFlags = [_scenario, _truth, _mass];
        if (replay is not null && bodyFlags.FirstOrDefault(flag => given.GetResult(flag) is not null) is { } needsBody)
        {
            throw new InputException(
                $"{needsBody.Name} is for the simulated body, which --replay replaces; give only one of them.");
        }

        Kit kit = KitFile.Read(given.GetRequiredValue(_kit));
        (Scene scene, double seconds) = replay is not null ? ReplayScene(given, replay, kit, terminal)
            : given.GetValue(_scenario) == Calibration ? HandledScene(given)
            : BodyScene(given, kit);
        IPEndPoint host = given.GetValue(_host) ?? new IPEndPoint(IPAddress.Loopback, kit.Port);
        int seed = given.GetValue(_seed) ?? Simulation.Seed;
        ChipModel chip = Enum.Parse<ChipModel>(given.GetValue(_chip) ?? ChipNames[0], ignoreCase: true);
        using var udp = new UdpNetwork(host, given.GetValue(_loss) ?? 0, seed);
        var nodes = new SimulatedKit(kit.Nodes, scene, udp, new KitHardware(seed) { Key = kit.Key, Chip = _ => chip });
        if (nodes.Nodes.Count == 0)
        {
            throw new InputException(
                $"{replay ?? "The simulated body"} has no gyro and accelerometer for any segment of the kit"
                + (replay is null ? "." : "; --place SENSOR=SEGMENT says where its sensors were worn."));
        }

        Array.ForEach(given.GetValue(_press) ?? [], press => Press(nodes, press));
        string[] off = [.. kit.Nodes.Except(nodes.Nodes.Select(node => node.Placement)).Select(node => node.Name)];
        terminal.Say($"Simulating {nodes.Nodes.Count} nodes for {seconds:0.#} s, sending to {host}."
            + (off.Length > 0 ? $" Left off: {string.Join(", ", off)}." : ""));
        if (!nodes.RunAndHandOver(seconds, interruption.Token))
        {
            terminal.Say("No recorder has stored the last of the samples.");
        }
    }

    private (Scene Scene, double Seconds) BodyScene(ParseResult given, Kit kit)
    {
        IBodyMotion body = Simulation.Body(given.GetValue(_scenario), kit, given.GetValue(_mass));
        double seconds = given.GetValue(_seconds) ?? body.DurationS;
        if (given.GetValue(_truth) is { } folder)
        {
            Simulation.WriteTruth(folder, body, seconds, Truth.Tables(body, seconds));
        }

        return (Scene.Of(body), seconds);
    }

    private (Scene Scene, double Seconds) HandledScene(ParseResult given)
    {
        var scene = new CalibrationScene(given.GetValue(_mass) ?? Simulation.MassKg);
        return given.GetValue(_truth) is null
            ? (scene, given.GetValue(_seconds) ?? scene.DurationS)
            : throw new InputException($"--truth is for the simulated body, and the {Calibration} scenario has none.");
    }

    private (Scene Scene, double Seconds) ReplayScene(ParseResult given, string path, Kit kit, Terminal terminal)
    {
        Trial trial = Input.Read(path, _import.Read(given));
        string[] spare = [.. trial.Imus.Where(track => kit.Nodes.All(node => node.Name != track.Name))
            .Select(track => track.Name)];
        if (spare.Length > 0 && spare.Length < trial.Imus.Count)
        {
            terminal.Say($"The kit has no node for {string.Join(", ", spare)}.");
        }

        return (Scene.Replaying(trial), Math.Min(trial.DurationS, given.GetValue(_seconds) ?? double.MaxValue));
    }
}
