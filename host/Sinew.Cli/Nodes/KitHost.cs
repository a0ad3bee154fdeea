using System.Net;
using System.Net.Sockets;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Receiver;
using Sinew.Receiver.Sockets;
using Sinew.Receiver.Wire;

namespace Sinew.Cli.Nodes;

/// <summary>A kit's reception on a real socket.</summary>
internal sealed class KitHost : IDisposable
{
    private readonly HostSocket _socket;

    public KitHost(Kit kit, IPEndPoint? listen, bool hearsStrangers)
    {
        _socket = Listen(listen ?? new IPEndPoint(IPAddress.Any, kit.Port));
        Networks = IPAddress.IsLoopback(Address.Address) ? [] : LocalNetwork.HeardFrom(Address.Address);
        Reception = new Reception(kit.Nodes, kit.Key, _socket.Send)
        {
            HearsStrangers = hearsStrangers,
            CallAddresses = Networks.Count == 0 ? [] : LocalNetwork.CallAddresses(kit.Nodes, kit.Port + 1, Networks),
        };
    }

    public Reception Reception { get; }

    public IPEndPoint Address => _socket.LocalEndPoint;

    public IReadOnlyList<LocalNetwork> Networks { get; }

    public long NowUs => _socket.NowUs;

    /// <summary>The time up to which all that arrived has been taken in.</summary>
    public double PumpedToS { get; private set; }

    /// <summary>Sets the clock, to go on from an earlier run. Call it before the first <see cref="Pump"/>.</summary>
    public void StartClockAt(long us) => _socket.OriginUs = us;

    public void Pump()
    {
        long nowUs = NowUs;
        foreach (Datagram datagram in _socket.Take())
        {
            Reception.Accept(datagram);
        }

        Reception.Tick(nowUs);
        PumpedToS = nowUs * 1e-6;
    }

    public void Dispose() => _socket.Dispose();

    private static HostSocket Listen(IPEndPoint address)
    {
        try
        {
            return new HostSocket(address);
        }
        catch (SocketException failure) when (failure.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            throw new IOException(
                $"UDP port {address.Port} is in use, most likely by another sinew; stop that one first.", failure);
        }
        catch (SocketException failure)
        {
            throw new InputException(
                $"Cannot listen on {address} ({failure.Message}); give --listen an address of this computer.", failure);
        }
    }
}
