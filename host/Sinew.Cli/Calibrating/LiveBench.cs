using System.Net;
using Sinew.Cli.Nodes;
using Sinew.Files.Kits;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Calibrating;

/// <summary>The kit's nodes over the network. The port is opened when they are first needed.</summary>
internal sealed class LiveBench(Kit kit, IReadOnlyList<NodePlacement> wanted, IPEndPoint? listen, Terminal terminal)
    : IBench, IDisposable
{
    private static readonly TimeSpan PumpPeriod = TimeSpan.FromSeconds(0.1);

    private (NodeBench Nodes, Gathered Gathered)? _open;

    public double NowS => Nodes.NowS;

    public Gathered Gathered => (_open ??= Open()).Gathered;

    private NodeBench Nodes => (_open ??= Open()).Nodes;

    public void Wait()
    {
        Thread.Sleep(PumpPeriod);
        Nodes.Pump();
    }

    public bool IsStreaming(NodePlacement node) => Nodes.IsStreaming(node.Id);

    public bool Store(NodePlacement node)
    {
        // The Ctrl-C that ended the gathering must not end this too; another one does.
        using var interruption = new Interruption(CancellationToken.None);
        return Nodes.Store(node, interruption.Token);
    }

    public void Dispose() => _open?.Nodes.Dispose();

    private (NodeBench, Gathered) Open()
    {
        var nodes = new NodeBench(kit, listen);
        terminal.Say($"Calling the nodes, listening on {nodes.Address}. Ctrl-C ends it.");
        return (nodes, new Gathered(nodes.Reception, wanted));
    }
}
