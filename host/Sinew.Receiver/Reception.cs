using Sinew.Core.Wire;

namespace Sinew.Receiver;

public enum DropReason
{
    NotSinew,
    OtherWireVersion,
    Malformed,
    NotInKit,
    WrongKindOfNode,
}

/// <summary>
/// Lets through the packets of one kit's nodes, keeps each node's status, and counts everything else.
/// </summary>
/// <param name="expected">For each node id, whether a packet is of the kind that the node should send.</param>
public sealed class Reception(IReadOnlyDictionary<long, Predicate<Packet>> expected)
{
    private readonly Dictionary<DropReason, long> _dropped = [];

    public IReadOnlyDictionary<long, NodeStatus> Nodes { get; } =
        expected.Keys.ToDictionary(id => id, _ => new NodeStatus());

    public IReadOnlyDictionary<DropReason, long> Dropped => _dropped;

    /// <summary>The last node that was turned away, so that the operator can put it in the kit.</summary>
    public long? LastRefusedNodeId { get; private set; }

    /// <summary>Null for a datagram that is dropped.</summary>
    public ArrivedPacket? Accept(Datagram datagram)
    {
        if (Packet.Parse(datagram.Bytes, out PacketFault fault) is not { } packet)
        {
            return Drop(fault switch
            {
                PacketFault.Foreign => DropReason.NotSinew,
                PacketFault.OtherVersion => DropReason.OtherWireVersion,
                _ => DropReason.Malformed,
            });
        }

        if (!expected.TryGetValue(packet.NodeId, out Predicate<Packet>? fits) || !fits(packet))
        {
            LastRefusedNodeId = packet.NodeId;
            return Drop(fits is null ? DropReason.NotInKit : DropReason.WrongKindOfNode);
        }

        var arrived = new ArrivedPacket(packet, datagram.ArrivedUs);
        if (packet is Batch batch)
        {
            Nodes[packet.NodeId].Count(batch, arrived.ArrivedS);
        }

        return arrived;
    }

    private ArrivedPacket? Drop(DropReason reason)
    {
        _dropped[reason] = _dropped.GetValueOrDefault(reason) + 1;
        return null;
    }
}
