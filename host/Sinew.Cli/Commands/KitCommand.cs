using System.CommandLine;
using Sinew.Cli.Parsing;
using Sinew.Files.Kits;

namespace Sinew.Cli.Commands;

internal sealed class KitCommand : Command
{
    private const string UsualSet = "lower-body";

    public KitCommand(Terminal terminal)
        : base("kit")
    {
        Option<string> path = Flags.Kit();
        Option<string> set = Flags.Choice("--set", "Which nodes the kit has", Kit.Sets.Keys, name => name, UsualSet);
        Option<int?> port =
            Flags.Whole("--port", $"The UDP port of the host. [default: {Kit.DefaultPort}]", 1, Kit.HighestPort);
        Option<double?> insoleLength = Flags.Number(
            "--insole-length", "M", $"The insoles' length. [default: {Kit.DefaultInsoleLengthM}]", 0.19, 0.31,
            "metres");
        var init = new Command("init", "Write a new kit file.") { path, set, port, insoleLength };
        init.SetAction(given =>
        {
            Kit kit = Kit.Of(
                Kit.Sets[given.GetValue(set) ?? UsualSet],
                given.GetValue(port) ?? Kit.DefaultPort,
                given.GetValue(insoleLength) ?? Kit.DefaultInsoleLengthM);
            KitFile.Create(given.GetRequiredValue(path), kit);
            terminal.Say($"Wrote {given.GetValue(path)}: {kit.Nodes.Count} nodes, on UDP port {kit.Port}.");
        });
        Add(init);
    }
}
