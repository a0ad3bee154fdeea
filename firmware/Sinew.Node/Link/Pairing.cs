using Sinew.Core.Wire;

namespace Sinew.Node.Link;

/// <summary>
/// Which host the node obeys, and whether a signed packet from it is fresh. A host proves that it is live by echoing
/// one of the node's own counters that no earlier host has echoed; from then on its own counter must rise.
/// </summary>
internal sealed class Pairing(long nodeId, uint bootId)
{
    // A host speaks four times a second, and a sleeping radio may hold that back by 0.3 s.
    private const long HostLostAfterUs = 2_000_000;

    /// <summary>What the host calls its run; 0 until one has answered.</summary>
    public int Session;

    /// <summary>It is kept when the host falls silent, as the first place to look for it.</summary>
    public long HostAddress = UdpAddress.None;

    /// <summary>The last host that called for nodes while this one had none.</summary>
    public long CallerAddress = UdpAddress.None;

    /// <summary>When the host counts as lost, unless it is heard again.</summary>
    public long AttachedUntilUs;

    private int _newestEcho;
    private int _hostCounter;
    private int _callSession;
    private int _callCounter;

    public PacketFault Admit(byte[] packet, long sender, int nodeCounter, long nowUs)
    {
        int session = Envelope.Session(packet), counter = Envelope.Counter(packet);
        int echo = BigEndian.ReadInt32(packet, WireFormat.EchoAt);
        if (Envelope.NodeId(packet) != nodeId || Envelope.BootId(packet) != bootId || session == 0)
        {
            return PacketFault.NotOurs;
        }

        // Counters are compared by their difference, which holds across their wrap.
        if (echo - nodeCounter > 0 || (session == Session ? counter - _hostCounter : echo - _newestEcho) <= 0)
        {
            return PacketFault.Repeated;
        }

        // A recorder that restarts is taken back at once; another computer must wait until this one has gone.
        if (session != Session && sender != HostAddress && nowUs < AttachedUntilUs)
        {
            return PacketFault.NotOurs;
        }

        Session = session;
        HostAddress = sender;
        AttachedUntilUs = nowUs + HostLostAfterUs;
        _hostCounter = counter;
        _newestEcho = echo - _newestEcho > 0 ? echo : _newestEcho;
        return PacketFault.None;
    }

    /// <summary>A call cannot prove that it is fresh, so all it can earn is a status sent to the caller.</summary>
    public PacketFault AdmitCall(byte[] packet, long sender)
    {
        int session = Envelope.Session(packet), counter = Envelope.Counter(packet);
        if (session == _callSession && counter - _callCounter <= 0)
        {
            return PacketFault.Repeated;
        }

        _callSession = session;
        _callCounter = counter;
        CallerAddress = sender;
        return PacketFault.None;
    }
}
