using Sinew.Core.Wire;
using Sinew.Motion.Nodes;

namespace Sinew.Simulator.Network;

/// <summary>
/// A network on virtual time, with no socket, that delays each datagram by its own amount and so reorders them.
/// </summary>
public sealed class VirtualNetwork(int seed, double jitterS = 0.01) : ISimulatedNetwork
{
    private const double ShortestDelayS = 0.002;

    private readonly Random _random = new(seed);
    private readonly PriorityQueue<byte[], double> _underWay = new();

    /// <summary>All that a host would hear from a kit in a scene, as fast as it can be computed.</summary>
    public static ArrivedPacket[] Hear(
        IEnumerable<NodePlacement> kit, Scene scene, double seconds, int seed, double loss = 0)
    {
        var network = new VirtualNetwork(seed);
        new SimulatedKit(kit, scene, new LossyNetwork(network, loss, seed), seed).RunUntil(seconds);
        return [.. network.TakeUntil()];
    }

    public void WaitUntil(double timeS)
    {
    }

    public void Send(ReadOnlySpan<byte> datagram, double sentS) =>
        _underWay.Enqueue(datagram.ToArray(), sentS + ShortestDelayS + jitterS * _random.NextDouble());

    /// <summary>Takes what has arrived by then, in the order of arrival.</summary>
    public IEnumerable<ArrivedPacket> TakeUntil(double timeS = double.PositiveInfinity)
    {
        while (_underWay.TryPeek(out _, out double arrivedS) && arrivedS <= timeS)
        {
            Packet packet = Packet.Parse(_underWay.Dequeue(), out PacketFault fault)
                ?? throw new InvalidOperationException($"The firmware sent a bad packet: {fault}.");
            yield return new ArrivedPacket(packet, (long)(arrivedS * 1e6));
        }
    }
}
