using System;

namespace Sinew.Core.Wire;

/// <summary>The header and tag around every packet, in both directions.</summary>
public static class Envelope
{
    /// <summary>A buffer with the lasting part of the header filled in, to be used again for each packet.</summary>
    public static byte[] NewBuffer(long nodeId, uint bootId, int bodyBytes)
    {
        byte[] datagram = new byte[WireFormat.BodyAt + bodyBytes + WireFormat.TagBytes];
        BigEndian.WriteInt16(datagram, 0, WireFormat.Magic);
        datagram[WireFormat.VersionAt] = WireFormat.Version;
        BigEndian.WriteInt16(datagram, WireFormat.NodeIdAt, (int)(nodeId >> 32));
        BigEndian.WriteInt32(datagram, WireFormat.NodeIdAt + 2, (int)nodeId);
        BigEndian.WriteInt32(datagram, WireFormat.BootIdAt, (int)bootId);
        return datagram;
    }

    /// <summary>Numbers and signs a packet whose body ends at <paramref name="end"/>, and gives its length.</summary>
    public static int Seal(byte[] datagram, int end, PacketType type, int counter, ISigner signer)
    {
        datagram[WireFormat.TypeAt] = (byte)type;
        BigEndian.WriteInt32(datagram, WireFormat.CounterAt, counter);
        Array.Copy(signer.Hash(datagram, end), 0, datagram, end, WireFormat.TagBytes);
        return end + WireFormat.TagBytes;
    }

    /// <summary>Takes any bytes at all. Nothing in a datagram is to be believed until this finds no fault.</summary>
    public static PacketFault Check(byte[] datagram, int length, ISigner signer)
    {
        if (length <= WireFormat.VersionAt || BigEndian.ReadUInt16(datagram, 0) != WireFormat.Magic)
        {
            return PacketFault.Foreign;
        }

        if (datagram[WireFormat.VersionAt] != WireFormat.Version)
        {
            return PacketFault.OtherVersion;
        }

        int end = length - WireFormat.TagBytes;
        if (end < WireFormat.BodyAt || length > WireFormat.MaxDatagramBytes)
        {
            return PacketFault.Malformed;
        }

        // Every byte is compared, so the time taken says nothing of how much of a forged tag was right.
        byte[] hash = signer.Hash(datagram, end);
        int difference = 0;
        for (int i = 0; i < WireFormat.TagBytes; i++)
        {
            difference |= hash[i] ^ datagram[end + i];
        }

        return difference == 0 ? PacketFault.None : PacketFault.WrongKey;
    }

    public static long NodeId(byte[] datagram) =>
        BigEndian.ReadUnsigned(datagram, WireFormat.NodeIdAt, WireFormat.NodeIdBytes);

    public static uint BootId(byte[] datagram) => (uint)BigEndian.ReadInt32(datagram, WireFormat.BootIdAt);

    public static int Session(byte[] datagram) => BigEndian.ReadInt32(datagram, WireFormat.SessionAt);

    public static int Counter(byte[] datagram) => BigEndian.ReadInt32(datagram, WireFormat.CounterAt);
}
