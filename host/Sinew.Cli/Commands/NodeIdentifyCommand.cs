using System.CommandLine;
using System.Net;
using Sinew.Cli.Nodes;
using Sinew.Cli.Parsing;
using Sinew.Core.Wire;
using Sinew.Files.Kits;
using Sinew.Receiver;

namespace Sinew.Cli.Commands;

internal sealed class NodeIdentifyCommand : Command
{
    private const double PatienceS = 5;

    public NodeIdentifyCommand(Terminal terminal, CancellationToken stop)
        : base("identify", "Make one node's LED flicker for five seconds.")
    {
        Argument<string> name = Flags.Paths<string>("NODE", "Its segment or its id.", ArgumentArity.ExactlyOne);
        Option<string> kitPath = Flags.Kit();
        Option<IPEndPoint?> listen = Flags.Listen();
        Add(name);
        Add(kitPath);
        Add(listen);
        SetAction(given =>
        {
            string wanted = string.Concat(given.GetRequiredValue(name).Split(':', '-')).ToLowerInvariant();
            using var bench = new NodeBench(KitFile.Read(given.GetRequiredValue(kitPath)), given.GetValue(listen));
            terminal.Say($"Looking for {wanted}, listening on {bench.Address}.");
            NodeLink? Node() =>
                bench.Heard.FirstOrDefault(link => link.Placement.Name == wanted || link.Placement.IdText == wanted);
            bool Flickers() => Node()?.Condition.Status?.Flags.HasFlag(StatusFlags.Identifying) == true;
            if (!bench.Insist(() => Node()?.Identify(), Flickers, PatienceS, stop))
            {
                return SinewCommand.Refuse(
                    terminal, $"{wanted} did not answer; see \"sinew node list\".", ExitCode.Failure);
            }

            terminal.Say($"Node {Node()!.Placement.IdText} is flickering its LED.");
            return ExitCode.Success;
        });
    }
}
