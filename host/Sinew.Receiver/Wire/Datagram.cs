using System.Buffers.Binary;
using System.Net;
using Sinew.Core.Wire;

namespace Sinew.Receiver.Wire;

/// <summary>A datagram, who sent it, and when it arrived by the recording's clock.</summary>
internal readonly record struct Datagram(byte[] Bytes, long Sender, long ArrivedUs);

/// <summary>Between .NET's addresses and the numbers that <see cref="UdpAddress"/> packs. Nodes speak IPv4.</summary>
internal static class Addresses
{
    public static long Pack(IPAddress address, int port) =>
        UdpAddress.Of(BinaryPrimitives.ReadUInt32BigEndian(address.MapToIPv4().GetAddressBytes()), port);

    public static long Pack(IPEndPoint endPoint) => Pack(endPoint.Address, endPoint.Port);

    public static IPEndPoint Unpack(long address) =>
        new(BinaryPrimitives.ReverseEndianness(UdpAddress.Ipv4(address)), UdpAddress.Port(address));
}
