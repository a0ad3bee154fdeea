namespace Sinew.Core.Wire;

public enum PacketFault
{
    None,

    /// <summary>Not Sinew's.</summary>
    Foreign,

    /// <summary>From firmware with another version of the wire format.</summary>
    OtherVersion,

    /// <summary>Cut short, too long, or holding impossible values.</summary>
    Malformed,
}

/// <summary>A datagram that has been checked, so that none of its members can fail.</summary>
public abstract class Packet
{
    /// <summary>The datagram as it was sent.</summary>
    public readonly byte[] Bytes;

    private protected Packet(byte[] bytes) => Bytes = bytes;

    public long NodeId => BigEndian.ReadUnsigned(Bytes, WireFormat.NodeIdAt, WireFormat.NodeIdBytes);

    public uint BootId => BigEndian.ReadUInt32(Bytes, WireFormat.BootIdAt);

    /// <summary>Accepts any bytes at all, and keeps the array.</summary>
    public static Packet? Parse(byte[] datagram, out PacketFault fault)
    {
        if (datagram.Length <= WireFormat.TypeAt || BigEndian.ReadUInt16(datagram, 0) != WireFormat.Magic)
        {
            fault = PacketFault.Foreign;
            return null;
        }

        if (datagram[WireFormat.VersionAt] != WireFormat.Version)
        {
            fault = PacketFault.OtherVersion;
            return null;
        }

        Packet? packet = (PacketType)datagram[WireFormat.TypeAt] switch
        {
            PacketType.ImuDescription => new ImuDescription(datagram),
            PacketType.ImuBatch => new ImuBatch(datagram),
            PacketType.InsoleBatch => new InsoleBatch(datagram),
            _ => null,
        };
        bool sound = packet != null && datagram.Length <= WireFormat.MaxDatagramBytes && packet.IsWellFormed();
        fault = sound ? PacketFault.None : PacketFault.Malformed;
        return sound ? packet : null;
    }

    private protected abstract bool IsWellFormed();
}
