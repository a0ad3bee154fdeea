namespace Sinew.Node.Hardware;

public interface IDatagramSender
{
    /// <summary>Sends one datagram to the host without waiting. It may be lost, and the buffer is used again.</summary>
    void Send(byte[] buffer, int length);
}
