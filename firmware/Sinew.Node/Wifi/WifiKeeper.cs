using Sinew.Core.Settings;
using Sinew.Node.Hardware;

namespace Sinew.Node.Wifi;

/// <summary>Joins the network, and joins it again for ever. Joining blocks, so this has a thread of its own.</summary>
public sealed class WifiKeeper(IWifi wifi, NodeSetup setup, IBoard board)
{
    private const int PassMs = 1000;

    // DHCP asks again after 2, 4 and 8 s.
    private const int PassesToWaitForAddress = 15;

    /// <summary>The reason for a failure stands during the next attempt, so that it can be read off the LED.</summary>
    public WifiState State = WifiState.Joining;

    private int _passesLeftForAddress;

    /// <summary>One pass of the thread's loop, with its sleep.</summary>
    public void RunOnce()
    {
        if (!wifi.HasAddress)
        {
            Pursue();
        }
        else
        {
            _passesLeftForAddress = 0;
            Become(WifiState.Joined);
        }

        board.Clock.Sleep(PassMs);
    }

    private void Pursue()
    {
        if (State == WifiState.Joined)
        {
            Become(WifiState.Joining);
        }

        if (_passesLeftForAddress == 0)
        {
            Join();
        }
        else if (--_passesLeftForAddress == 0)
        {
            Become(WifiState.NoAddress);
        }
    }

    private void Join()
    {
        WifiState result = wifi.Join(setup.Ssid, setup.Password);
        if (result == WifiState.Joining)
        {
            // The attempt ended with no reason given, so the last one stands.
            return;
        }

        if (result != WifiState.Joined)
        {
            Become(result);
        }
        else if (wifi.HasAddress)
        {
            Become(WifiState.Joined);
        }
        else
        {
            _passesLeftForAddress = PassesToWaitForAddress;
            Become(State == WifiState.NoAddress ? State : WifiState.Joining);
        }
    }

    private void Become(WifiState state)
    {
        if (state == State)
        {
            return;
        }

        State = state;
        board.Log(state switch
        {
            WifiState.Joined => "Wi-Fi: joined",
            WifiState.NetworkNotSeen => "Wi-Fi: network not seen; check its name, its range and that it has 2.4 GHz",
            WifiState.WrongPassword => "Wi-Fi: wrong password; provision the node again",
            WifiState.NoAddress => "Wi-Fi: the network gives no address; check its DHCP server",
            _ => "Wi-Fi: joining",
        });
    }
}
