using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Sinew.Dashboard.Live;
using Sinew.Dashboard.Serving;
using Sinew.Motion;
using Sinew.Receiver.Sockets;

namespace Sinew.Cli.Page;

/// <summary>Starts the page's server, says where it is, and opens a browser on it.</summary>
internal sealed class PageHost : IDisposable
{
    // The same every time, so that a page left open finds the next recorder by itself.
    public const int UsualPort = 24580;

    private readonly bool _usesBrowser;

    public PageHost(IDesk? desk, int? port, bool isShared, bool usesBrowser, Terminal terminal)
    {
        _usesBrowser = usesBrowser;
        Server = Listen(desk, port, isShared ? OwnAddress() : null);
        terminal.Say($"The page is at {Server.Link}");
        if (Server.ShareLink is { } link)
        {
            terminal.Say($"On this network it is at {link}");
            terminal.Say(PageServer.QrText(link));
        }

        if (usesBrowser && terminal.IsInteractive)
        {
            OpenBrowser(Server.Link);
        }
    }

    public PageServer Server { get; }

    /// <summary>Whether someone is looking at the page whom the command should wait for.</summary>
    public bool IsWanted => _usesBrowser && Server.IsWatched;

    public void Dispose() => Server.Dispose();

    private static IPAddress OwnAddress() => LocalNetwork.HeardFrom(IPAddress.Any) is [var network, ..]
        ? network.Address
        : throw new InputException("--share needs a local network, and this computer is on none.");

    private static PageServer Listen(IDesk? desk, int? port, IPAddress? sharedAs)
    {
        try
        {
            return new PageServer(
                new(sharedAs is null ? IPAddress.Loopback : IPAddress.Any, port ?? UsualPort), sharedAs, desk);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            return port is null
                ? Listen(desk, port: 0, sharedAs)
                : throw new IOException($"The page cannot have TCP port {port}; give another --page-port.", failure);
        }
    }

    private static void OpenBrowser(string link)
    {
        try
        {
            Process.Start(new ProcessStartInfo(link) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // This computer has no browser, and the link has been printed.
        }
    }
}
