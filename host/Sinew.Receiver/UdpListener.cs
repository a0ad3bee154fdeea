using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Sinew.Core.Wire;

namespace Sinew.Receiver;

/// <summary>A datagram, and when it arrived by the listener's clock.</summary>
public readonly record struct Datagram(byte[] Bytes, long ArrivedUs);

/// <summary>
/// Receives on a thread of its own that does nothing but stamp and queue, so that a slow disk or screen neither loses
/// datagrams nor bends their times.
/// </summary>
public sealed class UdpListener : IDisposable
{
    // Several minutes of a full-body kit. A flood beyond it is dropped rather than allowed to fill memory.
    private const int MostQueued = 200_000;

    private readonly Socket _socket;
    private readonly Thread _thread;
    private readonly ConcurrentQueue<Datagram> _queue = new();
    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private volatile bool _stopping;

    /// <exception cref="SocketException">The port is in use, or the address is not this computer's.</exception>
    public UdpListener(IPEndPoint local)
    {
        _socket = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { ReceiveBufferSize = 1 << 21 };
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
        _thread =
            new Thread(Receive) { Name = "UDP listener", IsBackground = true, Priority = ThreadPriority.AboveNormal };
        _thread.Start();
    }

    public IPEndPoint LocalEndPoint { get; }

    /// <summary>A steady clock, which a change of the computer's date or time does not move.</summary>
    public long NowUs => (long)Stopwatch.GetElapsedTime(_startedAt).TotalMicroseconds;

    /// <summary>What has arrived since the last call, oldest first.</summary>
    public IEnumerable<Datagram> Take()
    {
        for (int waiting = _queue.Count; waiting > 0 && _queue.TryDequeue(out Datagram datagram); waiting--)
        {
            yield return datagram;
        }
    }

    /// <summary>Stops listening. What had arrived by then can still be taken.</summary>
    public void Stop()
    {
        _stopping = true;
        _thread.Join();
    }

    public void Dispose()
    {
        Stop();
        _socket.Dispose();
    }

    private void Receive()
    {
        byte[] buffer = new byte[ushort.MaxValue];
        for (int leftAfterStop = 10_000; leftAfterStop > 0; leftAfterStop -= _stopping ? 1 : 0)
        {
            bool lastLook = _stopping;
            if (_socket.Poll(TimeSpan.FromMilliseconds(lastLook ? 0 : 50), SelectMode.SelectRead))
            {
                int length = _socket.Receive(buffer, SocketFlags.None, out SocketError error);
                if (error == SocketError.Success && _queue.Count < MostQueued)
                {
                    // One byte past the longest packet is enough for it to be refused as too long.
                    _queue.Enqueue(new Datagram(buffer[..Math.Min(length, WireFormat.MaxDatagramBytes + 1)], NowUs));
                }
            }
            else if (lastLook)
            {
                return;
            }
        }
    }
}
