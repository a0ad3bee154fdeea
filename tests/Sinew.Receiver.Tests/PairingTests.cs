using Sinew.Core.Wire;
using Sinew.Motion.Nodes;
using Sinew.Receiver.Wire;
using Sinew.Simulator;
using Sinew.Simulator.Network;

namespace Sinew.Receiver.Tests;

public class PairingTests
{
    private const long FixedHost = 0xC000_0201_5FBE;

    [Theory]
    [InlineData(false, true, 0, NodeState.Streaming)]
    [InlineData(true, false, 0, NodeState.Streaming)]
    [InlineData(true, true, FixedHost, NodeState.Streaming)]
    [InlineData(true, true, 0, NodeState.NotHeard)]
    internal void They_find_each_other_in_either_direction_or_by_a_fixed_address(
        bool noNodeBroadcasts, bool noHostBroadcasts, long hostAddress, NodeState expected)
    {
        VirtualBench bench = Rig.Bench(
            new NetworkFaults { BlocksNodeBroadcasts = noNodeBroadcasts, BlocksHostBroadcasts = noHostBroadcasts },
            new KitHardware(1) { HostAddress = hostAddress });

        bench.Nodes.RunUntil(2);

        Assert.Equal((expected, expected), (bench.State(), bench.State(Rig.Insole)));
    }

    [Fact]
    public void A_host_with_another_key_gets_nothing_and_is_not_obeyed()
    {
        VirtualBench bench = Rig.Bench();
        Reception other = bench.Host = new Reception(
            Rig.Nodes, [.. Enumerable.Repeat((byte)7, 32)], (bytes, to) =>
                bench.Network.SendFromHost(bytes, to, bench.Nodes.NowS))
        {
            CallAddresses = [UdpAddress.Broadcast(24511)],
        };
        bench.Nodes.RunUntil(3.5);

        bench.Host = bench.NewHost();
        bench.RunFor(1.5);

        Assert.Equal([DropReason.WrongKey], other.Dropped.ByReason.Keys);
        Assert.Equal(4, bench.Link().Condition.Status!.Refusals[PacketFault.WrongKey]);
    }

    [Fact]
    public void What_a_node_sent_cannot_be_played_back_into_this_run_or_a_later_one()
    {
        (VirtualBench bench, List<byte[]> sent) = Overhear(towardsNode: false);
        (Reception first, Reception later) = (bench.Host!, bench.NewHost());
        long samples = bench.Link().Samples;
        long Dropped() => first.Dropped.ByReason.Values.Sum(drops => drops.Count);
        long droppedBefore = Dropped();
        first.TakeCheckpoint();

        // The last few are still on their way.
        sent[..^3].ForEach(bytes => first.Accept(new Datagram(bytes, 5, 9_000_000)));
        sent.ForEach(bytes => later.Accept(new Datagram(bytes, 5, 0)));

        Assert.Equal((samples, sent.Count - 3), (first.Nodes[Rig.Imu].Samples, Dropped() - droppedBefore));
        Assert.Equal(bench.Network.AddressOf(Rig.Imu), first.Nodes[Rig.Imu].Condition.Address);
        Assert.Empty(first.TakeCheckpoint().Facts.Concat(later.TakeCheckpoint().Facts));
        Assert.Equal(sent.Count, later.Drops(DropReason.NotPaired));
    }

    [Theory]
    [InlineData("the same host", PacketFault.Repeated)]
    [InlineData("a new host", PacketFault.Repeated)]
    [InlineData("a new boot", PacketFault.NotOurs)]
    public void A_command_cannot_be_played_back_to_a_node(string since, PacketFault expected)
    {
        (VirtualBench bench, List<byte[]> sent) = Overhear(towardsNode: true);
        bench.Link().Identify();
        byte[] command = sent[^1];
        bench.RunFor(1);
        Assert.True(bench.Link().Condition.Status!.Flags.HasFlag(StatusFlags.Identifying));
        bench.Host = since == "a new host" ? bench.NewHost() : bench.Host;
        if (since == "a new boot")
        {
            bench.Node().Restart();
        }

        bench.RunFor(6);
        int before = bench.Link().Condition.Status!.Refusals[expected];

        bench.Network.SendFromHost(command, bench.Network.AddressOf(Rig.Imu), bench.Nodes.NowS);
        bench.RunFor(1);

        NodeStatus status = bench.Link().Condition.Status!;
        Assert.Equal((false, before + 1), (status.Flags.HasFlag(StatusFlags.Identifying), status.Refusals[expected]));
    }

    [Theory]
    [InlineData("foreign", DropReason.NotSinew, PacketFault.Foreign)]
    [InlineData("newer", DropReason.OtherWireVersion, PacketFault.OtherVersion)]
    [InlineData("stub", DropReason.Malformed, PacketFault.Malformed)]
    [InlineData("oversized", DropReason.Malformed, PacketFault.Malformed)]
    [InlineData("truncated", DropReason.WrongKey, PacketFault.WrongKey)]
    [InlineData("forged", DropReason.WrongKey, PacketFault.WrongKey)]
    internal void A_bad_datagram_is_counted_and_dropped_on_both_sides(
        string kind, DropReason atHost, PacketFault atNode)
    {
        (VirtualBench bench, List<byte[]> sent) = Overhear(towardsNode: true);
        byte[] sound = sent[^1];
        byte[] bad = kind switch
        {
            "foreign" => [1, 2, 3, 4],
            "newer" => [.. sound[..2], WireFormat.Version + 1, .. sound[3..]],
            "stub" => sound[..10],
            "oversized" => [.. sound, .. new byte[5000]],
            "truncated" => sound[..^1],
            _ => [.. sound[..^1], (byte)~sound[^1]],
        };

        bench.Host!.Accept(new Datagram(bad, 5, bench.HostNowUs));
        bench.Network.SendFromHost(bad, bench.Network.AddressOf(Rig.Imu), bench.Nodes.NowS);
        bench.RunFor(1);

        Assert.Equal((1, 1), (bench.Host.Drops(atHost), bench.Link().Condition.Status!.Refusals[atNode]));
        Assert.Equal(NodeState.Streaming, bench.State());
    }

    [Fact]
    public void A_node_that_the_kit_lacks_or_mistakes_is_not_recorded_but_can_be_listed()
    {
        VirtualBench bench = Rig.Bench();
        NodePlacement[] wrongKit = [Rig.Nodes[1] with { Id = Rig.Imu }];
        bench.Host = bench.NewHost(kit: wrongKit);
        bench.Nodes.RunUntil(2);
        Assert.Equal([DropReason.NotInKit, DropReason.WrongKindOfNode], bench.Host.Dropped.ByReason.Keys);
        Assert.Empty(bench.Facts);

        bench.Host = bench.NewHost(hearsStrangers: true, wrongKit);
        bench.RunFor(2);

        Assert.Equal((NodeState.Streaming, NodeState.Streaming), (bench.State(), bench.State(Rig.Insole)));
    }

    /// <summary>Three seconds of what one node's link carries in one direction.</summary>
    internal static (VirtualBench Bench, List<byte[]> Sent) Overhear(bool towardsNode, NetworkFaults? faults = null)
    {
        VirtualBench bench = Rig.Bench(faults);
        List<byte[]> sent = [];
        bench.Network.Overheard += (bytes, id, towards) =>
            sent.AddRange(id == Rig.Imu && towards == towardsNode ? [bytes] : []);
        bench.Nodes.RunUntil(3);
        return (bench, sent);
    }
}
