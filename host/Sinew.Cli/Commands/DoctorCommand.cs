using System.CommandLine;
using System.Net;
using Sinew.Cli.Nodes;
using Sinew.Cli.Parsing;
using Sinew.Files.Kits;
using Sinew.Receiver;

namespace Sinew.Cli.Commands;

internal sealed class DoctorCommand : Command
{
    private const double UsualSeconds = 5;

    public DoctorCommand(Terminal terminal, CancellationToken stop)
        : base("doctor")
    {
        Option<string> kitPath = Flags.Kit();
        Option<IPEndPoint?> listen = Flags.Listen();
        Option<double?> seconds = Flags.Seconds($"How long to listen at most. [default: {UsualSeconds}]");
        Option[] options = [kitPath, listen, seconds];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            Kit kit = KitFile.Read(given.GetRequiredValue(kitPath));
            using var host = new KitHost(kit, given.GetValue(listen), hearsStrangers: false);
            terminal.Say($"Checking {kit.Nodes.Count} nodes, listening on {host.Address}.");
            int Streaming() => host.Reception.Nodes.Values.Count(
                link => link.Condition.StateAt(host.PumpedToS) == NodeState.Streaming);
            while (host.PumpedToS < (given.GetValue(seconds) ?? UsualSeconds) && Streaming() < kit.Nodes.Count
                && !stop.WaitHandle.WaitOne(50))
            {
                host.Pump();
            }

            var diagnosis = new Diagnosis(host.Reception, host.PumpedToS, host.Address, kit.Port, host.Networks);
            IReadOnlyList<string> problems = diagnosis.Problems();
            string[] lines = [$"{Streaming()} of {kit.Nodes.Count} nodes stream.", .. problems, .. diagnosis.Remarks()];
            Array.ForEach(lines, terminal.Output.WriteLine);
            return problems.Count == 0 ? ExitCode.Success : ExitCode.Failure;
        });
    }
}
