using Sinew.Core.Wire;

namespace Sinew.Simulator.Network;

/// <summary>A subnet on virtual time, with no socket: one host, the nodes, and broadcasts between them.</summary>
/// <param name="catchUp">Lets the host run up to a time.</param>
internal sealed class VirtualNetwork(NetworkFaults faults, int seed, int port, Action<double> catchUp)
    : ISimulatedNetwork
{
    private const double ShortestDelayS = 0.002;

    // From the range that is kept for documentation, so these are nobody's.
    private const uint HostIpv4 = 0xC000_0201;

    private readonly Random _random = new(seed);
    private readonly PriorityQueue<(byte[] Bytes, long Sender), double> _towardsHost = new();
    private readonly Dictionary<long, NodeSocket> _nodes = [];

    /// <summary>
    /// Raised for each datagram as it is sent, with the node's id and whether it goes towards the node.
    /// </summary>
    public event Action<byte[], long, bool>? Overheard;

    public long HostAddress { get; } = UdpAddress.Of(HostIpv4, port);

    public long AddressOf(long nodeId) => _nodes[nodeId].Address;

    public ISimulatedSocket Open(long nodeId) =>
        _nodes[nodeId] = new NodeSocket(this, nodeId, UdpAddress.Of(HostIpv4 + 1 + (uint)_nodes.Count, port + 1));

    public void WaitUntil(double timeS) => catchUp(timeS);

    public void SendFromHost(byte[] datagram, long address, double sentS)
    {
        bool toAll = address == UdpAddress.Broadcast(port + 1) && !faults.BlocksHostBroadcasts;
        foreach (NodeSocket node in _nodes.Values.Where(node => toAll || node.Address == address))
        {
            Overheard?.Invoke(datagram, node.NodeId, true);
            Carry(node, node.Inbox, (datagram, HostAddress), sentS, faults.TowardsNodeLagS);
        }
    }

    /// <summary>Takes what has reached the host by then, in the order of arrival.</summary>
    public IEnumerable<(byte[] Bytes, long Sender, double ArrivedS)> TakeAtHost(double nowS)
    {
        while (_towardsHost.TryPeek(out _, out double arrivedS) && arrivedS <= nowS)
        {
            (byte[] bytes, long sender) = _towardsHost.Dequeue();
            yield return (bytes, sender, arrivedS);
        }
    }

    private void SendFromNode(NodeSocket node, byte[] datagram, long address, double sentS)
    {
        Overheard?.Invoke(datagram, node.NodeId, false);
        if (address == HostAddress || (address == UdpAddress.Broadcast(port) && !faults.BlocksNodeBroadcasts))
        {
            Carry(node, _towardsHost, (datagram, node.Address), sentS, 0);
        }
    }

    private void Carry(
        NodeSocket node, PriorityQueue<(byte[], long), double> queue, (byte[], long) datagram, double sentS,
        double lagS)
    {
        int copies = faults.IsOutOfRange(node.NodeId, sentS) || IsLost(node, sentS) ? 0
            : _random.NextDouble() < faults.Duplicates ? 2
            : 1;
        for (int copy = 0; copy < copies; copy++)
        {
            queue.Enqueue(datagram, sentS + ShortestDelayS + (faults.JitterS + lagS) * _random.NextDouble());
        }
    }

    /// <summary>Good and bad spells take turns, each of exponentially distributed length (Gilbert 1960).</summary>
    private bool IsLost(NodeSocket node, double atS)
    {
        if (faults.BurstS == 0 || faults.Loss is 0 or 1)
        {
            return _random.NextDouble() < faults.Loss;
        }

        while (node.SpellEndsS <= atS)
        {
            node.IsInBadSpell = !node.IsInBadSpell;
            double meanS = node.IsInBadSpell ? faults.BurstS : faults.BurstS * (1 - faults.Loss) / faults.Loss;
            node.SpellEndsS -= meanS * Math.Log(1 - _random.NextDouble());
        }

        return node.IsInBadSpell;
    }

    private sealed class NodeSocket(VirtualNetwork network, long nodeId, long address) : ISimulatedSocket
    {
        public long NodeId => nodeId;

        public long Address => address;

        public PriorityQueue<(byte[] Bytes, long Sender), double> Inbox { get; } = new();

        public bool IsInBadSpell { get; set; } = true;

        public double SpellEndsS { get; set; }

        public void Send(ReadOnlySpan<byte> datagram, long address, double sentS) =>
            network.SendFromNode(this, datagram.ToArray(), address, sentS);

        public (byte[] Bytes, long Sender)? Receive(double nowS) =>
            Inbox.TryPeek(out _, out double arrivedS) && arrivedS <= nowS ? Inbox.Dequeue() : null;
    }
}
