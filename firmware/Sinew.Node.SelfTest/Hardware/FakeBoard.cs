using System;
using System.Collections;
using Sinew.Node.Hardware;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Hardware;

/// <summary>
/// A clock that moves only when the node sleeps, and a network that keeps what is sent. Like all fake hardware, it
/// stops the node's watch for as long as it works.
/// </summary>
internal sealed class FakeBoard(Stopwatch nodeWatch) : IClock, IDatagramSender
{
    /// <summary>The clock at the start. It soon passes 2³², where arithmetic in too few bits would show.</summary>
    public const long StartUs = 4_290_000_000;

    private const int TickUs = 10_000;

    /// <summary>Datagrams, as byte arrays, that have not been checked yet.</summary>
    public readonly ArrayList Sent = [];

    public long ElapsedUs;

    public long NowUs()
    {
        nodeWatch.Stop();
        long nowUs = StartUs + ElapsedUs;
        nodeWatch.Start();
        return nowUs;
    }

    public void Sleep(int milliseconds)
    {
        nodeWatch.Stop();
        ElapsedUs = ((ElapsedUs + 1000 * milliseconds) / TickUs + 1) * TickUs;
        nodeWatch.Start();
    }

    public void Send(byte[] buffer, int length)
    {
        nodeWatch.Stop();
        byte[] datagram = new byte[length];
        Array.Copy(buffer, datagram, length);
        Sent.Add(datagram);
        nodeWatch.Start();
    }
}
