using Sinew.Core.Wire;
using Sinew.Receiver.Wire;

namespace Sinew.Receiver;

internal enum DropReason
{
    NotSinew,
    OtherWireVersion,
    Malformed,
    WrongKey,

    /// <summary>A duplicate or a replay.</summary>
    Repeated,

    /// <summary>
    /// It names another host or none: from a node that is just pairing, or a replay of an earlier run.
    /// </summary>
    NotPaired,

    NotInKit,
    WrongKindOfNode,
}

/// <summary>How many datagrams were dropped for one reason, and what the last of them claimed.</summary>
internal sealed record Drops(long Count, long Sender, long? NodeId, int? WireVersion);

internal sealed class DropCounts
{
    private readonly SortedDictionary<DropReason, Drops> _byReason = [];

    public IReadOnlyDictionary<DropReason, Drops> ByReason => _byReason;

    internal static DropReason ReasonFor(PacketFault fault) => fault switch
    {
        PacketFault.Foreign => DropReason.NotSinew,
        PacketFault.OtherVersion => DropReason.OtherWireVersion,
        PacketFault.WrongKey => DropReason.WrongKey,
        PacketFault.Repeated => DropReason.Repeated,
        _ => DropReason.Malformed,
    };

    internal void Count(DropReason reason, Datagram datagram)
    {
        byte[] bytes = datagram.Bytes;
        _byReason[reason] = new Drops(
            (_byReason.GetValueOrDefault(reason)?.Count ?? 0) + 1,
            datagram.Sender,
            bytes.Length >= WireFormat.BodyAt ? Envelope.NodeId(bytes) : null,
            bytes.Length > WireFormat.VersionAt ? bytes[WireFormat.VersionAt] : null);
    }
}
