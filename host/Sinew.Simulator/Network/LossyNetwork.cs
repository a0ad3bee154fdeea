namespace Sinew.Simulator.Network;

/// <summary>Loses each datagram with the same chance.</summary>
public sealed class LossyNetwork(ISimulatedNetwork network, double lossChance, int seed) : ISimulatedNetwork
{
    private readonly Random _random = new(seed);

    public void WaitUntil(double timeS) => network.WaitUntil(timeS);

    public void Send(ReadOnlySpan<byte> datagram, double sentS)
    {
        if (_random.NextDouble() >= lossChance)
        {
            network.Send(datagram, sentS);
        }
    }
}
