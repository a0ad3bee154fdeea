namespace Sinew.Core.Wire;

/// <summary>Who sends a packet.</summary>
/// <param name="nodeId">48 bits that stay with the board: its MAC address.</param>
/// <param name="bootId">Drawn at random on each start, when sample numbers, clock and heading begin again.</param>
public sealed class NodeIdentity(long nodeId, uint bootId)
{
    /// <summary>A buffer with the header filled in, which a writer uses again for each packet.</summary>
    internal byte[] NewPacket(PacketType type, int capacityBytes)
    {
        byte[] packet = new byte[capacityBytes];
        BigEndian.WriteInt16(packet, 0, WireFormat.Magic);
        packet[WireFormat.VersionAt] = WireFormat.Version;
        packet[WireFormat.TypeAt] = (byte)type;
        BigEndian.WriteInt16(packet, WireFormat.NodeIdAt, (int)(nodeId >> 32));
        BigEndian.WriteInt32(packet, WireFormat.NodeIdAt + 2, (int)nodeId);
        BigEndian.WriteInt32(packet, WireFormat.BootIdAt, (int)bootId);
        return packet;
    }
}
