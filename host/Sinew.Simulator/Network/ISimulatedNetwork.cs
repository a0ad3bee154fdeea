namespace Sinew.Simulator.Network;

/// <summary>Where the simulated nodes' datagrams go. Times are the scene's.</summary>
public interface ISimulatedNetwork
{
    /// <summary>Holds the simulation back to real speed, if there is a real receiver.</summary>
    void WaitUntil(double timeS);

    void Send(ReadOnlySpan<byte> datagram, double sentS);
}
