using Sinew.Core.Wire;
using Sinew.Node.SelfTest.Hardware;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Rigs;

/// <summary>
/// A real node on fake hardware, with every packet checked as it is sent. The firmware checker drives the same rigs
/// through their public members.
/// </summary>
public abstract class Rig
{
    private protected readonly FakeBoard Board;
    private protected readonly Verdict Verdict = new();

    private readonly Stopwatch _nodeWatch;
    private readonly long _endUs;

    private protected Rig(Stopwatch nodeWatch, long endUs)
    {
        Board = new FakeBoard(nodeWatch);
        _nodeWatch = nodeWatch;
        _endUs = endUs;
    }

    /// <summary>The first wrong answer, or null.</summary>
    public string? Failure => Verdict.Failure;

    /// <summary>Time as the node has seen it pass.</summary>
    public long ElapsedUs => Board.ElapsedUs;

    /// <summary>How many samples the node has taken from the hardware.</summary>
    public abstract int Samples { get; }

    private protected abstract INode Node { get; }

    internal static NodeIdentity Identity() => new(0xA4CF_1290_7B5E, 0xF00D_8421);

    /// <summary>Runs the node's loop once. False when the input has ended or an answer was wrong.</summary>
    public bool RunRound()
    {
        INode node = Node;
        Stopwatch watch = _nodeWatch;
        long startedUs = Board.ElapsedUs;
        watch.Start();
        node.RunOnce();
        watch.Stop();

        Verdict.Expect(Board.ElapsedUs > startedUs, "the node's loop did not sleep");
        for (int i = 0; i < Board.Sent.Count; i++)
        {
            CheckDatagram((byte[])Board.Sent[i]!);
        }

        Board.Sent.Clear();
        bool ended = Board.ElapsedUs >= _endUs;
        EndRound(ended);
        return !ended && Failure == null;
    }

    /// <summary>Runs all the input. Gives the first wrong answer, or null.</summary>
    public string? Run()
    {
        while (RunRound())
        {
        }

        return Failure;
    }

    private protected abstract void Check(Packet packet);

    private protected abstract void EndRound(bool isLast);

    private void CheckDatagram(byte[] datagram)
    {
        Packet? packet = Packet.Parse(datagram, out _);
        Verdict.Expect(packet != null, "a packet is malformed");
        if (packet == null)
        {
            return;
        }

        // Spelt out, so that a mistake shared by the writers and the readers cannot cancel.
        byte[] header = [0x53, 0x57, 1, datagram[3], 0xA4, 0xCF, 0x12, 0x90, 0x7B, 0x5E, 0xF0, 0x0D, 0x84, 0x21];
        for (int i = 0; i < header.Length; i++)
        {
            Verdict.Expect(datagram[i] == header[i], "a packet's header is wrong");
        }

        Check(packet);
    }
}
