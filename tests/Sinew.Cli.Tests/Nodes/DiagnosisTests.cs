using System.Net;
using Sinew.Cli.Nodes;
using Sinew.Core.Wire;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Receiver;
using Sinew.Receiver.Sockets;
using Sinew.Receiver.Wire;
using Sinew.Simulator;
using Sinew.Simulator.Network;

namespace Sinew.Cli.Tests.Nodes;

/// <summary>On the virtual network; its addresses are only ever text here.</summary>
public class DiagnosisTests
{
    private static readonly LocalNetwork[] Wifi = [new("wlan0", IPAddress.Parse("192.0.2.1"), 24)];
    private static readonly NodePlacement Pelvis = new(0xA1, Segment.Pelvis);

    [Fact]
    public void With_all_streaming_there_is_nothing_to_explain() => Assert.Empty(Diagnose(Bench()));

    [Theory]
    [InlineData("key", "wrong key, the last from node 0000000000a1")]
    [InlineData("version", "wire version 2")]
    [InlineData("one way", "does not hear this computer")]
    [InlineData("silence", "firewall blocks incoming UDP on port 24510")]
    [InlineData("port", "send to 24510")]
    [InlineData("subnet", "198.51.100.7 is in none of this computer's subnets")]
    [InlineData("chip", "no chip answers")]
    public void Each_cause_is_named(string cause, string expected)
    {
        VirtualBench bench = Bench(cause is "silence" or "port" or "subnet" or "version" ? new() { Loss = 1 } : null);
        bench.Host = cause switch
        {
            "key" => new Reception([Pelvis], [1], (_, _) => { }),
            "one way" => new Reception([Pelvis], new byte[32], (_, _) => { }),
            "subnet" => bench.NewHost(kit: [Pelvis with { Address = IPAddress.Parse("198.51.100.7") }]),
            _ => bench.Host!,
        };
        if (cause == "version")
        {
            bench.Host.Accept(new Datagram([0x53, 0x57, WireFormat.Version + 1, 0], 1, 0));
        }
        else if (cause == "chip")
        {
            bench.Nodes.Nodes[0].Board.Devices.Clear();
            bench.Nodes.Nodes[0].Restart();
        }

        Assert.Contains(expected, string.Join('\n', Diagnose(bench, cause == "port" ? 4000 : 24510)));
    }

    [Fact]
    public void Nodes_are_called_by_broadcast_only_for_real_boards_without_an_address()
    {
        string[] Calls(NodePlacement node) =>
            [.. LocalNetwork.CallAddresses([node], 24511, Wifi).Select(address => $"{Addresses.Unpack(address)}")];

        Assert.Equal(["192.0.2.255:24511"], Calls(Pelvis));
        Assert.Equal(["192.0.2.9:24511"], Calls(Pelvis with { Address = IPAddress.Parse("192.0.2.9") }));
        Assert.Empty(Calls(Pelvis with { Id = NodePlacement.MadeUpId() }));
    }

    private static VirtualBench Bench(NetworkFaults? faults = null) =>
        new([Pelvis], new TimecodeScene(), new KitHardware(1), faults);

    private static IReadOnlyList<string> Diagnose(VirtualBench bench, int port = 24510)
    {
        bench.Nodes.RunUntil(5);
        return new Diagnosis(bench.Host!, 5, new IPEndPoint(IPAddress.Any, port), 24510, Wifi).Problems();
    }
}
