using System.CommandLine;
using System.Net;
using Sinew.Cli.Nodes;
using Sinew.Cli.Parsing;
using Sinew.Files.Kits;
using Sinew.Files.Text;
using Sinew.Receiver.Wire;
using Spectre.Console;

namespace Sinew.Cli.Commands;

internal sealed class NodeListCommand : Command
{
    private const double UsualSeconds = 3;

    public NodeListCommand(Terminal terminal, CancellationToken stop)
        : base("list", "Show the nodes on the network that have the kit's key.")
    {
        Option<string> kitPath = Flags.Kit();
        Option<IPEndPoint?> listen = Flags.Listen();
        Option<double?> seconds = Flags.Seconds($"How long to listen. [default: {UsualSeconds}]");
        Option<bool> json = Flags.Json();
        Option[] options = [kitPath, listen, seconds, json];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            Kit kit = KitFile.Read(given.GetRequiredValue(kitPath));
            using var bench = new NodeBench(kit, given.GetValue(listen));
            terminal.Say($"Looking for nodes, listening on {bench.Address}.");
            bench.PumpUntil(() => false, given.GetValue(seconds) ?? UsualSeconds, stop);
            Show(bench, given.GetValue(json), terminal);
            if (bench.Heard.Any())
            {
                return ExitCode.Success;
            }

            return SinewCommand.Refuse(terminal, "No node answered; \"sinew doctor\" says why.", ExitCode.Failure);
        });
    }

    private static void Show(NodeBench bench, bool asJson, Terminal terminal)
    {
        var nodes = bench.Heard.Select(link => new
        {
            Id = link.Placement.IdText,
            Segment = link.Placement.Segment?.Name,
            Address = Addresses.Unpack(link.Condition.Address).Address.ToString(),
            Sensor = NodeWords.Sensor(link.Condition.Status!),
            Calibrated = link.Condition.Status!.Description.Calibration.Length > 0,
            link.Condition.Status.BatteryV,
            Faults = link.Condition.Status.FaultCount,
            LastCrash = link.Condition.Status.Description.Crash is { Length: > 0 } crash ? crash : null,
        }).ToArray();
        if (asJson)
        {
            terminal.Output.Write(Json.ToText(new { Nodes = nodes }));
            return;
        }

        Table table = Terminal.NewTable("node", "segment", "address", "sensor", "calibrated", "battery", "faults");
        foreach ((var node, var link) in nodes.Zip(bench.Heard))
        {
            table.AddRow(
                node.Id, node.Segment ?? "none", node.Address, node.Sensor, node.Calibrated ? "yes" : "no",
                NodeWords.Battery(link.Condition), Markup.Escape($"{node.Faults} {node.LastCrash}"));
        }

        if (nodes.Length > 0)
        {
            terminal.ConsoleOn(terminal.Output).Write(table);
        }
    }
}
