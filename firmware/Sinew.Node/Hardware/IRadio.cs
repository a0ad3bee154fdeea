namespace Sinew.Node.Hardware;

/// <summary>
/// A UDP socket that may broadcast, never waits and never throws: what cannot be sent is lost. An address is an IPv4
/// address and a port in one number, as <see cref="Core.Wire.UdpAddress"/> packs them.
/// </summary>
public interface IRadio
{
    /// <summary>The buffer may be used again at once.</summary>
    void Send(byte[] buffer, int length, long address);

    /// <summary>Whether a datagram waits.</summary>
    bool Poll();

    /// <summary>
    /// Takes the waiting datagram, cut to the buffer's length, and gives its length; 0 if that fails.
    /// </summary>
    int Receive(byte[] buffer, out long senderAddress);
}
