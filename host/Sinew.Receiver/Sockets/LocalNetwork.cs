using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Sinew.Core.Wire;
using Sinew.Motion.Nodes;
using Sinew.Receiver.Wire;

namespace Sinew.Receiver.Sockets;

/// <summary>An IPv4 network that this computer is on.</summary>
internal sealed record LocalNetwork(string Name, IPAddress Address, int PrefixLength)
{
    private uint HostBits => (uint)((1L << 32 - PrefixLength) - 1);

    /// <summary>Those that a socket bound to this address can hear. Loopback is not among them.</summary>
    public static IReadOnlyList<LocalNetwork> HeardFrom(IPAddress bound) =>
    [
        .. from adapter in NetworkInterface.GetAllNetworkInterfaces()
           where adapter.OperationalStatus != OperationalStatus.Down
           from own in adapter.GetIPProperties().UnicastAddresses
           where own.Address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(own.Address)
           where bound.Equals(IPAddress.Any) || bound.Equals(own.Address)
           select new LocalNetwork(adapter.Name, own.Address, own.PrefixLength),
    ];

    /// <summary>
    /// Where to call for a kit's nodes: at their fixed addresses, and by broadcast if any real board has none. A kit of
    /// made-up ids has only simulated nodes, which find the host by themselves.
    /// </summary>
    public static long[] CallAddresses(
        IReadOnlyList<NodePlacement> kit, int nodePort, IEnumerable<LocalNetwork> networks) =>
    [
        .. kit.Select(node => node.Address).OfType<IPAddress>().Select(address => Addresses.Pack(address, nodePort)),
        .. from network in networks
           where kit.Any(node => node is { IsMadeUp: false, Address: null })
           select UdpAddress.Of(Ipv4(network.Address) | network.HostBits, nodePort),
    ];

    public bool Contains(IPAddress other) => (Ipv4(other) | HostBits) == (Ipv4(Address) | HostBits);

    public override string ToString() => $"{Address}/{PrefixLength} ({Name})";

    private static uint Ipv4(IPAddress address) => UdpAddress.Ipv4(Addresses.Pack(address, 0));
}
