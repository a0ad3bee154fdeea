using System.CommandLine;

namespace Sinew.Cli.Commands;

internal sealed class NodeCommand : Command
{
    public NodeCommand(Terminal terminal, CancellationToken stop)
        : base("node")
    {
        Add(new NodeFlashCommand(terminal, stop));
        Add(new NodeProvisionCommand(terminal, stop));
        Add(new NodeListCommand(terminal, stop));
        Add(new NodeIdentifyCommand(terminal, stop));
        Add(new NodeAssignCommand(terminal, stop));
    }
}
