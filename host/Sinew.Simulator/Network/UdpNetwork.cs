using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Sinew.Simulator.Network;

/// <summary>Sends real UDP datagrams to a host, at real speed.</summary>
public sealed class UdpNetwork(IPEndPoint host) : ISimulatedNetwork, IDisposable
{
    private readonly Socket _socket = new(host.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
    private readonly Stopwatch _clock = new();

    public void WaitUntil(double timeS)
    {
        _clock.Start();
        double leftMs = timeS * 1000 - _clock.Elapsed.TotalMilliseconds;
        if (leftMs > 0)
        {
            Thread.Sleep((int)Math.Ceiling(leftMs));
        }
    }

    public void Send(ReadOnlySpan<byte> datagram, double sentS)
    {
        // Never early: the host takes the quickest datagrams as its measure of the nodes' clocks.
        WaitUntil(sentS);
        _socket.SendTo(datagram, host);
    }

    public void Dispose() => _socket.Dispose();
}
