using System.Buffers.Binary;
using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Sinew.Cli.Boards;
using Sinew.Cli.Parsing;
using Sinew.Core.Settings;
using Sinew.Core.Wire;
using Sinew.Files.Kits;
using Sinew.Motion;

namespace Sinew.Cli.Commands;

internal sealed class NodeProvisionCommand : Command
{
    // One less than Wi-Fi allows: the runtime keeps the name in 32 bytes, with a zero at its end.
    private const int MostSsidBytes = 31;

    private readonly Terminal _terminal;
    private readonly BoardFlags _boardFlags;
    private readonly WiringFlags _wiringFlags;
    private readonly Option<string> _kit = Flags.Kit();

    private readonly Option<string> _ssid = new("--ssid")
    {
        Description = $"The 2.4 GHz network. Its password is typed, piped in or read from {WifiPassword.Variable}.",
        HelpName = "NAME",
        Required = true,
    };

    private readonly Option<bool> _open = new("--open") { Description = "The network has no password." };

    private readonly Option<string> _host = new("--host")
    {
        Description = "The host's IPv4 address, for a network that does not pass broadcasts.",
        HelpName = "ADDRESS[:PORT]",
    };

    private readonly Option<int?> _batteryFullScaleMv = Flags.Whole(
        "--battery-full-scale", "The battery's millivolts at which its pin would read 4095.", 1000, 30_000);

    public NodeProvisionCommand(Terminal terminal, CancellationToken stop)
        : base("provision", "Tell a flashed board its network, its kit and its wiring, over USB.")
    {
        _terminal = terminal;
        _boardFlags = new BoardFlags(this);
        Array.ForEach<Option>([_ssid, _open, _kit, _host], Add);
        _wiringFlags = new WiringFlags(this);
        Add(_batteryFullScaleMv);
        SetAction(given => Run(given, stop));
    }

    private static byte[] SsidOf(string name) =>
        Encoding.UTF8.GetBytes(name) is { Length: > 0 and <= MostSsidBytes } ssid
            ? ssid
            : throw new InputException($"A node can join only a network whose name has 1 to {MostSsidBytes} bytes.");

    private static long HostAddressOf(string text, int kitPort) =>
        text.Count('.') == 3 && IPEndPoint.TryParse(text, out IPEndPoint? host)
        && host.AddressFamily == AddressFamily.InterNetwork
        && !IPAddress.IsLoopback(host.Address) && !host.Address.Equals(IPAddress.Any)
            ? UdpAddress.Of(
                BinaryPrimitives.ReadUInt32BigEndian(host.Address.GetAddressBytes()),
                host.Port == 0 ? kitPort : host.Port)
            : throw new InputException(
                $"--host takes the host's IPv4 address on the nodes' network, such as 192.168.1.20, not \"{text}\".");

    private void Run(ParseResult given, CancellationToken stop)
    {
        Wiring wiring = _wiringFlags.Read(given, _boardFlags.Board(given));
        NodeSetup setup = wiring.ToSetup(given.GetValue(_batteryFullScaleMv));
        Kit kit = KitFile.Read(given.GetRequiredValue(_kit));
        (setup.Key, setup.Port) = (kit.Key, kit.Port);
        setup.HostAddress = given.GetValue(_host) is { } host ? HostAddressOf(host, kit.Port) : UdpAddress.None;
        setup.Ssid = SsidOf(given.GetRequiredValue(_ssid));
        setup.Password = given.GetValue(_open) ? [] : WifiPassword.Obtain(_terminal);

        // From here on, Ctrl-C must leave time to remove the temporary file.
        using var interruption = new Interruption(stop);
        Nanoff nanoff = _boardFlags.Nanoff(given, interruption.Token);
        RequireNode(nanoff.ReadDetails(), given);
        nanoff.SendSecretFile(NodeSetupFile.Name, NodeSetupFile.Write(setup));

        string kind = setup.CellCount == 0 ? "an IMU node" : $"an insole of {setup.CellCount} cells";
        _terminal.Say($"Provisioned {kind} for \"{given.GetValue(_ssid)}\" and UDP port {kit.Port}: {wiring}.");
        _terminal.Say("Press the board's reset button, then look for it with \"sinew node list\".");
    }

    private void RequireNode(DeviceDetails device, ParseResult given)
    {
        string port = _boardFlags.SerialPort(given);
        if (!device.Assemblies.Contains(DeploymentImage.Application))
        {
            throw new IOException(
                $"The board on {port} does not run Sinew's application, so it was told nothing; check the port, or "
                + "run \"sinew node flash\" first.");
        }

        // Another board's pins and buffer could keep this one from starting. An unlisted runtime tells nothing.
        string[] fitting =
            [.. Platform.Pinned.Boards.Where(board => board.Value.Target == device.Target).Select(board => board.Key)];
        if (fitting.Length > 0 && !fitting.Contains(_boardFlags.BoardName(given)))
        {
            throw new InputException(
                $"The board on {port} was flashed as {string.Join(" or ", fitting)}; give that as --board.");
        }
    }
}
