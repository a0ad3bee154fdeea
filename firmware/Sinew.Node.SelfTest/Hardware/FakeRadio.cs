using System;
using System.Collections;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Hardware;

/// <summary>
/// Keeps what is sent, and holds one datagram for the node. A sum stands in for the board's native HMAC.
/// </summary>
internal sealed class FakeRadio(Stopwatch nodeWatch) : IRadio, ISigner
{
    public const long HostAddress = 0xC000_0201_5FBE;

    /// <summary>Datagrams, as byte arrays, that have not been checked yet.</summary>
    public readonly ArrayList Sent = [];

    public byte[]? Waiting;

    private readonly byte[] _hash = new byte[32];

    public void Send(byte[] buffer, int length, long address)
    {
        nodeWatch.Stop();
        byte[] datagram = new byte[length];
        Array.Copy(buffer, datagram, length);
        Sent.Add(datagram);
        nodeWatch.Start();
    }

    public bool Poll() => Waiting != null;

    public int Receive(byte[] buffer, out long senderAddress)
    {
        nodeWatch.Stop();
        byte[] datagram = Waiting!;
        Array.Copy(datagram, buffer, datagram.Length);
        Waiting = null;
        senderAddress = HostAddress;
        nodeWatch.Start();
        return datagram.Length;
    }

    public byte[] Hash(byte[] message, int length)
    {
        nodeWatch.Stop();
        _hash[WireFormat.TagBytes - 1] = (byte)(length + message[WireFormat.BodyAt - 1] + message[length - 1]);
        nodeWatch.Start();
        return _hash;
    }
}
