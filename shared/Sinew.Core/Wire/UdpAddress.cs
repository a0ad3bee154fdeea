namespace Sinew.Core.Wire;

/// <summary>An IPv4 address and a port in one number, which a node can pass around without allocating.</summary>
public static class UdpAddress
{
    public const long None = 0;

    /// <param name="ipv4">With the first of its four bytes highest.</param>
    public static long Of(uint ipv4, int port) => (long)ipv4 << 16 | (uint)port;

    public static long Broadcast(int port) => Of(uint.MaxValue, port);

    public static uint Ipv4(long address) => (uint)(address >> 16);

    public static int Port(long address) => (int)(address & 0xFFFF);
}
