using System.Net;
using System.Net.Sockets;
using Sinew.Core.Wire;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Live;
using Sinew.Motion.Nodes;
using Sinew.Motion.Results;
using Sinew.Receiver;

namespace Sinew.Cli.Recording;

/// <summary>Wires the socket to the file and to the live chain.</summary>
internal sealed class KitRecorder : IDisposable
{
    private readonly UdpListener _listener;
    private readonly RecordingWriter _writer;
    private readonly LiveChain _chain;

    public KitRecorder(string path, IReadOnlyList<NodePlacement> nodes, WearerDetails wearer, IPEndPoint address)
    {
        (Path, Nodes) = (path, nodes);
        Reception = new Reception(nodes.ToDictionary(node => node.Id, node => (Predicate<Packet>)node.Fits));
        _chain = new LiveChain(nodes, wearer);

        // The socket comes first, so that a busy port leaves no empty file in the way of the next try.
        _listener = Listen(address);
        try
        {
            _writer = new RecordingWriter(path, nodes, wearer, DateTimeOffset.UtcNow);
        }
        catch
        {
            _listener.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public IReadOnlyList<NodePlacement> Nodes { get; }

    public Reception Reception { get; }

    public IPEndPoint Address => _listener.LocalEndPoint;

    public double NowS => _listener.NowUs * 1e-6;

    /// <summary>The time up to which all that arrived is stored and counted.</summary>
    public double StoredToS { get; private set; }

    public string? Advice => _chain.Advice;

    public BodyFrame? LatestFrame { get; private set; }

    /// <summary>Stores what has arrived, and only then lets the live chain see it.</summary>
    public void Pump()
    {
        Array.ForEach(Store(), _chain.Add);
        LatestFrame = _chain.Advance(StoredToS) is [.., var latest] ? latest : LatestFrame;
    }

    /// <summary>Stops listening, and stores the last of what arrived.</summary>
    public void Finish()
    {
        _listener.Stop();
        Store();
    }

    public void Dispose()
    {
        _listener.Dispose();
        _writer.Dispose();
    }

    private static UdpListener Listen(IPEndPoint address)
    {
        try
        {
            return new UdpListener(address);
        }
        catch (SocketException failure)
        {
            throw failure.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? new IOException(
                    $"UDP port {address.Port} is in use; stop the other recorder, or choose a port with --listen.",
                    failure)
                : new InputException(
                    $"Cannot listen on {address} ({failure.Message}); give --listen an address of this computer.",
                    failure);
        }
    }

    private ArrivedPacket[] Store()
    {
        StoredToS = NowS;
        ArrivedPacket[] packets = [.. _listener.Take().Select(Reception.Accept).OfType<ArrivedPacket>()];
        _writer.Append(packets);
        return packets;
    }
}
