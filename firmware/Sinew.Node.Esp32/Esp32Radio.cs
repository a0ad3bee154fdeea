using System.Net;
using System.Net.Sockets;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;

namespace Sinew.Node.Esp32;

internal sealed class Esp32Radio : IRadio
{
    // The least there is: 0 means for ever.
    private const int TimeoutMs = 1;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp)
    {
        SendTimeout = TimeoutMs,
        ReceiveTimeout = TimeoutMs,
    };

    // A streaming node sends to one address, so remembering the last one spares nearly every allocation.
    private long _lastAddress;
    private EndPoint _lastEndPoint;

    public Esp32Radio(int localPort)
    {
        _lastAddress = UdpAddress.Of(0, localPort);
        _lastEndPoint = EndPointOf(_lastAddress);
        _socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Broadcast, true);
        _socket.Bind(_lastEndPoint);
    }

    public void Send(byte[] buffer, int length, long address)
    {
        if (address != _lastAddress)
        {
            _lastEndPoint = EndPointOf(address);
            _lastAddress = address;
        }

        try
        {
            _socket.SendTo(buffer, 0, length, SocketFlags.None, _lastEndPoint);
        }
        catch (SocketException)
        {
            // No route or no buffer, for now. The host asks again for what it misses.
        }
    }

    public bool Poll()
    {
        try
        {
            return _socket.Poll(0, SelectMode.SelectRead);
        }
        catch (SocketException)
        {
            return false;
        }
    }

    public int Receive(byte[] buffer, out long senderAddress)
    {
        try
        {
            // The library wants an end point to start from, and hands back a new one.
            EndPoint from = _lastEndPoint;
            int length = _socket.ReceiveFrom(buffer, 0, buffer.Length, SocketFlags.None, ref from);
            var sender = (IPEndPoint)from;
            uint ipv4 = (uint)BigEndian.ReadInt32(sender.Address.GetAddressBytes(), 0);
            senderAddress = UdpAddress.Of(ipv4, sender.Port);
            return length;
        }
        catch (SocketException)
        {
            senderAddress = UdpAddress.None;
            return 0;
        }
    }

    private static IPEndPoint EndPointOf(long address)
    {
        var ipv4 = new byte[4];
        BigEndian.WriteInt32(ipv4, 0, (int)UdpAddress.Ipv4(address));
        return new IPEndPoint(new IPAddress(ipv4), UdpAddress.Port(address));
    }
}
