using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Sinew.Core.Wire;
using Sinew.Receiver.Wire;

namespace Sinew.Simulator.Network;

/// <summary>
/// Real UDP at real speed, a socket for each node. Whatever address a node sends to, its datagrams go to the one host,
/// so a simulation never broadcasts.
/// </summary>
/// <param name="lossChance">That a datagram is lost, in either direction.</param>
internal sealed class UdpNetwork(IPEndPoint host, double lossChance = 0, int seed = 0) : ISimulatedNetwork, IDisposable
{
    private readonly List<Socket> _sockets = [];
    private readonly Stopwatch _clock = new();
    private readonly Random _random = new(seed);

    private bool IsLost => _random.NextDouble() < lossChance;

    public ISimulatedSocket Open(long nodeId)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
        _sockets.Add(socket);
        socket.Connect(host);
        return new NodeSocket(this, socket, Addresses.Pack(host));
    }

    public void WaitUntil(double timeS)
    {
        _clock.Start();
        double leftMs = timeS * 1000 - _clock.Elapsed.TotalMilliseconds;
        if (leftMs > 0)
        {
            Thread.Sleep((int)Math.Ceiling(leftMs));
        }
    }

    public void Dispose() => _sockets.ForEach(socket => socket.Dispose());

    // Errors are the system's word that no host listens yet, which to a node is just a lost datagram.
    private sealed class NodeSocket(UdpNetwork network, Socket socket, long hostAddress) : ISimulatedSocket
    {
        private readonly byte[] _buffer = new byte[WireFormat.MaxDatagramBytes + 1];

        public void Send(ReadOnlySpan<byte> datagram, long address, double sentS)
        {
            // Never early: the host takes the quickest datagrams as its measure of the nodes' clocks.
            network.WaitUntil(sentS);
            if (!network.IsLost)
            {
                socket.Send(datagram, SocketFlags.None, out _);
            }
        }

        public (byte[] Bytes, long Sender)? Receive(double nowS)
        {
            int length = socket.Receive(_buffer, SocketFlags.None, out SocketError error);
            return error == SocketError.Success && !network.IsLost ? (_buffer[..length], hostAddress) : null;
        }
    }
}
