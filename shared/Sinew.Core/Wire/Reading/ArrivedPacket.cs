namespace Sinew.Core.Wire;

/// <summary>A packet, and when it reached the host by a steady clock that starts with the recording.</summary>
public sealed class ArrivedPacket(Packet packet, long arrivedUs)
{
    public readonly Packet Packet = packet;
    public readonly long ArrivedUs = arrivedUs;

    public double ArrivedS => ArrivedUs * 1e-6;
}
