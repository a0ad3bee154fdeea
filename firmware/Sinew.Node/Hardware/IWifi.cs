namespace Sinew.Node.Hardware;

public enum WifiState
{
    Joining,
    Joined,
    NetworkNotSeen,
    WrongPassword,
    NoAddress,
}

/// <summary>The Wi-Fi station. Its calls block only the thread that makes them.</summary>
public interface IWifi
{
    /// <summary>Whether the board is on a network and has an IPv4 address.</summary>
    bool HasAddress { get; }

    /// <summary>
    /// One attempt, of up to half a minute. <see cref="WifiState.Joined"/> does not yet mean an address.
    /// </summary>
    /// <param name="ssid">UTF-8, as is the password.</param>
    WifiState Join(byte[] ssid, byte[] password);
}
