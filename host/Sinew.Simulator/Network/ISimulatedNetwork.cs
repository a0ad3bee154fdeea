namespace Sinew.Simulator.Network;

/// <summary>What joins the simulated nodes to a host. Times are the scene's.</summary>
internal interface ISimulatedNetwork
{
    ISimulatedSocket Open(long nodeId);

    /// <summary>Holds the simulation back to real speed, or lets a virtual host catch up with it.</summary>
    void WaitUntil(double timeS);
}

/// <summary>One node's place on the network.</summary>
internal interface ISimulatedSocket
{
    void Send(ReadOnlySpan<byte> datagram, long address, double sentS);

    /// <summary>The oldest datagram that has arrived by then, or null.</summary>
    (byte[] Bytes, long Sender)? Receive(double nowS);
}
