// Desktop .NET has these with the same signatures, so only the compilation against CoreLibrary needs them.
#if NANOFRAMEWORK_1_0
namespace System.IO
{
    public static class File
    {
        public static extern bool Exists(string path);

        public static extern byte[] ReadAllBytes(string path);

        public static extern void WriteAllBytes(string path, byte[] bytes);

        public static extern void Delete(string path);
    }
}

namespace System.Net
{
    public abstract class EndPoint;

    public class IPAddress
    {
        public extern IPAddress(byte[] address);

        public extern byte[] GetAddressBytes();
    }

    public class IPEndPoint : EndPoint
    {
        public extern IPEndPoint(IPAddress address, int port);

        public extern IPAddress Address { get; }

        public extern int Port { get; }
    }
}

namespace System.Net.Sockets
{
    public enum AddressFamily
    {
        InterNetwork = 2,
    }

    public enum ProtocolType
    {
        Udp = 17,
    }

    public enum SelectMode
    {
        SelectRead = 0,
    }

    public enum SocketFlags
    {
        None = 0,
    }

    public enum SocketOptionLevel
    {
        Socket = 0xFFFF,
    }

    public enum SocketOptionName
    {
        Broadcast = 0x20,
    }

    public enum SocketType
    {
        Dgram = 2,
    }

    public class SocketException : Exception
    {
        private extern SocketException();
    }

    public class Socket
    {
        public extern Socket(AddressFamily addressFamily, SocketType socketType, ProtocolType protocolType);

        public extern int ReceiveTimeout { get; set; }

        public extern int SendTimeout { get; set; }

        public extern void Bind(EndPoint localEP);

        public extern void SetSocketOption(
            SocketOptionLevel optionLevel, SocketOptionName optionName, bool optionValue);

        public extern bool Poll(int microSeconds, SelectMode mode);

        public extern int SendTo(byte[] buffer, int offset, int size, SocketFlags socketFlags, EndPoint remoteEP);

        public extern int ReceiveFrom(
            byte[] buffer, int offset, int size, SocketFlags socketFlags, ref EndPoint remoteEP);
    }
}

namespace System.Security.Cryptography
{
    public class HMACSHA256
    {
        public static extern byte[] HashData(byte[] key, byte[] source);
    }
}

namespace System.Text
{
    public abstract class Encoding
    {
        public static extern Encoding UTF8 { get; }

        public virtual extern string GetString(byte[] bytes, int index, int count);
    }
}
#endif
