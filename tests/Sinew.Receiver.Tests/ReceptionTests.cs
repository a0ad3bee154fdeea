using System.Net;
using System.Net.Sockets;
using Sinew.Core.Wire;

namespace Sinew.Receiver.Tests;

public class ReceptionTests
{
    private const long Node = 7;

    private readonly Reception _reception =
        new(new Dictionary<long, Predicate<Packet>> { [Node] = packet => packet is not InsoleBatch });

    private NodeStatus Status => _reception.Nodes[Node];

    [Fact]
    public void Duplicates_count_once_and_a_late_batch_fills_its_hole()
    {
        Receive(0, 3, 9, 3);
        Assert.Equal((9, 3), (Status.Samples, Status.Missing));

        Receive(6);
        Assert.Equal((12, 0), (Status.Samples, Status.Missing));
    }

    [Fact]
    public void A_restart_is_no_loss()
    {
        Receive(300, 303);
        _reception.Accept(new Datagram(Packets.Imu(Node, 0, bootId: 2), 9_000_000));

        Assert.Equal((9, 0, 1), (Status.Samples, Status.Missing, Status.Restarts));
    }

    [Fact]
    public void A_node_is_unheard_then_streaming_then_silent()
    {
        Assert.Equal(NodeState.NotHeard, Status.StateAt(0));

        Receive([.. Enumerable.Range(0, 200).Select(batch => 3 * batch)]);

        Assert.Equal(100, Status.RateHz, 0.01);
        Assert.Equal(NodeState.Streaming, Status.StateAt(6.5));
        Assert.Equal(NodeState.Silent, Status.StateAt(7.5));
    }

    [Fact]
    public void Clipping_is_shown_for_a_while()
    {
        _reception.Accept(new Datagram(Packets.Imu(Node, 0, flags: ImuSampleFlags.AccelClipped), 0));
        Receive(3);

        Assert.Equal((true, false), (Status.HasClippedLately(1), Status.HasClippedLately(3)));
    }

    [Fact]
    public void What_is_not_the_kits_is_dropped_and_counted_by_its_reason()
    {
        byte[] newer = Packets.Imu(Node, 0);
        newer[WireFormat.VersionAt]++;
        byte[][] datagrams = [[], newer, Packets.Imu(Node, 0)[..^1], Packets.Insole(Node, 0, 1), Packets.Imu(8, 0)];

        Assert.All(datagrams, bytes => Assert.Null(_reception.Accept(new Datagram(bytes, 0))));

        Assert.Equal(Enum.GetValues<DropReason>().ToDictionary(reason => reason, _ => 1L), _reception.Dropped);
        Assert.Equal((8, 0), (_reception.LastRefusedNodeId, Status.Samples));
    }

    [Fact]
    public void The_listener_goes_on_after_an_oversized_datagram_and_keeps_what_came_before_it_stopped()
    {
        using var listener = new UdpListener(new IPEndPoint(IPAddress.Loopback, 0));
        using var sender = new UdpClient();
        sender.Send([.. Packets.Imu(Node, 0), .. new byte[8000]], listener.LocalEndPoint);
        sender.Send(Packets.Imu(Node, 3), listener.LocalEndPoint);

        listener.Stop();

        Assert.Equal([false, true], listener.Take().Select(datagram => _reception.Accept(datagram) is not null));
    }

    private void Receive(params int[] firstSamples) =>
        Array.ForEach(
            firstSamples, first => _reception.Accept(new Datagram(Packets.Imu(Node, first), first * 10_000L)));
}
