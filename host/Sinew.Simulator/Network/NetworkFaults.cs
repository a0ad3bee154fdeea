namespace Sinew.Simulator.Network;

/// <summary>What a virtual network does to datagrams, in both directions.</summary>
internal sealed record NetworkFaults
{
    /// <summary>The share of datagrams that is lost.</summary>
    public double Loss { get; init; }

    /// <summary>The mean length of a node's spells of loss. With 0, each datagram takes its own chance.</summary>
    public double BurstS { get; init; }

    /// <summary>The share of datagrams that arrives twice.</summary>
    public double Duplicates { get; init; }

    /// <summary>Each datagram is delayed by up to this much, which also reorders them.</summary>
    public double JitterS { get; init; } = 0.01;

    /// <summary>How much longer a datagram towards a sleeping radio may take.</summary>
    public double TowardsNodeLagS { get; init; }

    /// <summary>By node id and time.</summary>
    public Func<long, double, bool> IsOutOfRange { get; init; } = (_, _) => false;

    public bool BlocksNodeBroadcasts { get; init; }

    public bool BlocksHostBroadcasts { get; init; }
}
