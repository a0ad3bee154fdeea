using System.Device.Wifi;
using System.Net.NetworkInformation;
using System.Text;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using Sinew.Node.Hardware;

namespace Sinew.Node.Esp32;

internal sealed class Esp32Wifi : IWifi
{
    // Asking for the address reads a file, which stops every thread. The runtime itself rejoins after a drop.
    private const ulong AddressTrustedUs = 5_000_000;

    private const int DisconnectMs = 200;

    private readonly WifiAdapter _adapter = WifiAdapter.FindAllAdapters()[0];
    private ulong _addressTrustedUntilUs;

    public bool HasAddress
    {
        get
        {
            ulong nowUs = HighResTimer.GetCurrent();
            if (nowUs >= _addressTrustedUntilUs && Station().IPv4Address != "0.0.0.0")
            {
                _addressTrustedUntilUs = nowUs + AddressTrustedUs;
            }

            return nowUs < _addressTrustedUntilUs;
        }
    }

    /// <summary>As it is at this moment.</summary>
    public static NetworkInterface Station() => NetworkInterface.GetAllNetworkInterfaces()[0];

    public WifiState Join(byte[] ssid, byte[] password)
    {
        // Otherwise the end of the runtime's own retry would be taken for this attempt's result.
        _adapter.Disconnect();
        Thread.Sleep(DisconnectMs);

        // The other kind, Manual, would write the password to flash at every attempt.
        return _adapter.Connect(Text(ssid), WifiReconnectionKind.Automatic, Text(password)).ConnectionStatus switch
        {
            WifiConnectionStatus.Success => WifiState.Joined,
            WifiConnectionStatus.NetworkNotAvailable => WifiState.NetworkNotSeen,
            WifiConnectionStatus.InvalidCredential => WifiState.WrongPassword,
            _ => WifiState.Joining,
        };
    }

    private static string Text(byte[] utf8) => utf8.Length == 0 ? "" : Encoding.UTF8.GetString(utf8, 0, utf8.Length);
}
