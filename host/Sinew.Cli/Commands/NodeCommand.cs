using System.CommandLine;
using Sinew.Cli.Nodes;

namespace Sinew.Cli.Commands;

internal sealed class NodeCommand : Command
{
    public NodeCommand(Terminal terminal, CancellationToken stop)
        : base("node", "Set up boards as nodes, and find them on the network.")
    {
        Add(new NodeFlashCommand(terminal, stop));
        Add(new NodeProvisionCommand(terminal, stop));
        Add(new ListCommand(terminal, stop));
        Add(new IdentifyCommand(terminal, stop));
        Add(new AssignCommand(terminal, stop));
    }
}
