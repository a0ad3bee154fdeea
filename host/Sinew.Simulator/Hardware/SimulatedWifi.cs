using Sinew.Node.Hardware;

namespace Sinew.Simulator.Hardware;

/// <summary>A station and its access point. Joining takes no time, and succeeds unless a failure is set.</summary>
internal sealed class SimulatedWifi : IWifi
{
    private bool _isAssociated;

    /// <summary>Leaving range drops the connection, and coming back does not restore it.</summary>
    public bool IsInRange
    {
        get;
        set
        {
            field = value;
            _isAssociated &= value;
        }
    } = true;

    /// <summary>The access point's password; null takes any.</summary>
    public byte[]? Password { get; set; }

    public bool GivesAddresses { get; set; } = true;

    /// <summary>Attempts fail with no reason given.</summary>
    public bool TimesOut { get; set; }

    public int JoinAttempts { get; private set; }

    public bool HasAddress => _isAssociated && GivesAddresses;

    public WifiState Join(byte[] ssid, byte[] password)
    {
        JoinAttempts++;
        _isAssociated = IsInRange && !TimesOut && (Password is null || Password.SequenceEqual(password));
        return _isAssociated ? WifiState.Joined
            : TimesOut ? WifiState.Joining
            : IsInRange ? WifiState.WrongPassword
            : WifiState.NetworkNotSeen;
    }
}
