namespace nanoFramework.Hardware.Esp32
{
    public enum DeviceFunction
    {
        I2C1_DATA = 0x20100,
        I2C1_CLOCK = 0x20101,
    }

    public class Configuration
    {
        public static extern void SetPinFunction(int pin, DeviceFunction value);
    }

    public class HighResTimer
    {
        public static extern ulong GetCurrent();
    }
}

namespace nanoFramework.Runtime.Native
{
    public enum RebootOption
    {
        NormalReboot = 0,
    }

    public class Power
    {
        public static extern void RebootDevice(RebootOption rebootOption = RebootOption.NormalReboot);
    }
}

namespace nanoFramework.TestFramework
{
    public class TestClassAttribute : System.Attribute;

    public class TestMethodAttribute : System.Attribute;

    public sealed class Assert
    {
        public static extern void IsNull(object? value, string? message = "");
    }
}

// NanoFramework.targets hides the different class that desktop .NET has under this name.
namespace System.Net.NetworkInformation
{
    public class NetworkInterface
    {
        private extern NetworkInterface();

        public extern string IPv4Address { get; }

        public extern byte[] PhysicalAddress { get; }

        public static extern NetworkInterface[] GetAllNetworkInterfaces();
    }
}

#if !NANOFRAMEWORK_1_0
// Part of CoreLibrary, which the desktop compilation does not see.
namespace System
{
    public readonly ref struct SpanByte
    {
        public extern SpanByte(byte[] array, int start, int length);

        public static extern implicit operator SpanByte(byte[] array);
    }
}
#endif
