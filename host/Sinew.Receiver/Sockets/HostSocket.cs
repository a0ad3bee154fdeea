using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Sinew.Core.Wire;
using Sinew.Receiver.Wire;

namespace Sinew.Receiver.Sockets;

/// <summary>
/// The host's UDP socket. It receives on a thread of its own that does nothing but stamp and queue, so that a slow disk
/// or screen neither loses datagrams nor bends their times.
/// </summary>
internal sealed class HostSocket : IDisposable
{
    // Several minutes of a full-body kit. A flood beyond it is dropped rather than allowed to fill memory.
    private const int MostQueued = 100_000;

    private readonly Socket _socket;
    private readonly Thread _thread;
    private readonly ConcurrentQueue<Datagram> _queue = new();
    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private volatile bool _stopping;

    /// <exception cref="SocketException">The port is in use, or the address is not this computer's.</exception>
    public HostSocket(IPEndPoint local)
    {
        _socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp)
        {
            ReceiveBufferSize = 1 << 21,
            EnableBroadcast = true,
            ReceiveTimeout = 50,
            SendTimeout = 20,
        };
        try
        {
            _socket.Bind(local);
        }
        catch (SocketException)
        {
            _socket.Dispose();
            throw;
        }

        LocalEndPoint = (IPEndPoint)_socket.LocalEndPoint!;
        _thread = new Thread(Receive) { Name = "UDP", IsBackground = true, Priority = ThreadPriority.AboveNormal };
        _thread.Start();
    }

    public IPEndPoint LocalEndPoint { get; }

    /// <summary>What <see cref="NowUs"/> read when the socket was opened.</summary>
    public long OriginUs { get; set; }

    /// <summary>A steady clock, which a change of the computer's date or time does not move.</summary>
    public long NowUs => OriginUs + ElapsedUs;

    private long ElapsedUs => (long)Stopwatch.GetElapsedTime(_startedAt).TotalMicroseconds;

    /// <summary>What has arrived since the last call, oldest first.</summary>
    public IEnumerable<Datagram> Take()
    {
        for (int waiting = _queue.Count; waiting > 0 && _queue.TryDequeue(out Datagram datagram); waiting--)
        {
            yield return datagram with { ArrivedUs = OriginUs + datagram.ArrivedUs };
        }
    }

    public void Send(byte[] datagram, long address)
    {
        try
        {
            _socket.SendTo(datagram, Addresses.Unpack(address));
        }
        catch (SocketException)
        {
            // The network is down or the node is gone. Everything that a host says, it says again.
        }
    }

    public void Dispose()
    {
        _stopping = true;
        _thread.Join();
        _socket.Dispose();
    }

    private void Receive()
    {
        byte[] buffer = new byte[ushort.MaxValue];
        var sender = new SocketAddress(AddressFamily.InterNetwork);
        while (!_stopping)
        {
            try
            {
                if (_socket.Poll(TimeSpan.FromMilliseconds(50), SelectMode.SelectRead))
                {
                    int length = _socket.ReceiveFrom(buffer, SocketFlags.None, sender);

                    // One byte past the longest packet is enough for it to be refused as too long.
                    Queue(buffer[..Math.Min(length, WireFormat.MaxDatagramBytes + 1)], sender);
                }
            }
            catch (SocketException)
            {
                // Windows reports here that an earlier datagram found nobody listening.
            }
        }
    }

    private void Queue(byte[] bytes, SocketAddress sender)
    {
        long arrivedUs = ElapsedUs;
        if (_queue.Count < MostQueued)
        {
            _queue.Enqueue(new Datagram(bytes, Addresses.Pack((IPEndPoint)LocalEndPoint.Create(sender)), arrivedUs));
        }
    }
}
