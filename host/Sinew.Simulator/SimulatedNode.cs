using Sinew.Core.Records;
using Sinew.Core.Settings;
using Sinew.Core.Wire;
using Sinew.Motion.Nodes;
using Sinew.Node;
using Sinew.Node.Hardware;
using Sinew.Node.Storage;
using Sinew.Receiver.Wire;
using Sinew.Simulator.Hardware;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Network;

namespace Sinew.Simulator;

/// <summary>A simulated board, provisioned as a real one is, that runs the real firmware and can restart it.</summary>
internal sealed class SimulatedNode : IBoard, IRadio, IAdcChannel, IOutputPin
{
    private const int LedPin = 2, FirstMultiplexerPin = 10, BatteryChannel = 7, BatteryFullScaleMv = 6600;
    private const int ButtonPin = 0;

    private readonly ISimulatedSocket _socket;
    private readonly Func<double?> _sceneStartS;
    private readonly SimulatedMultiplexers? _cells;
    private (byte[] Bytes, long Sender)? _waiting;
    private NodeProgram? _program;

    /// <param name="sceneStartS">
    /// The board's time at which the scene begins. Until it is known, the radio is off.
    /// </param>
    internal SimulatedNode(
        NodePlacement placement,
        KitHardware hardware,
        SimulatedBoard board,
        SimulatedMultiplexers? cells,
        ISimulatedSocket socket,
        Func<double?> sceneStartS)
    {
        (Placement, Board, _cells, _socket, _sceneStartS) = (placement, board, cells, socket, sceneStartS);
        Flash.Write(NodeSetupFile.Name, NodeSetupFile.Write(new NodeSetup
        {
            Key = hardware.Key,
            Port = hardware.Port,
            HostAddress = hardware.HostAddress,
            BufferSeconds = hardware.BufferSeconds,
            LedPin = LedPin,
            ButtonPin = ButtonPin,
            BatteryChannel = BatteryChannel,
            BatteryFullScaleMv = BatteryFullScaleMv,
            CellCount = placement.CellCount,
            MultiplexerPins = [.. Enumerable.Range(FirstMultiplexerPin, cells?.AddressLines.Length ?? 0)],
            CellChannels = [.. Enumerable.Range(0, cells?.Channels.Length ?? 0)],
        }));
        if (placement.Calibration is not null)
        {
            new NodeStore(Flash).SaveCalibration(CalibrationBytes.Write(placement.CalibrationParameters()));
        }
    }

    public NodePlacement Placement { get; }

    /// <summary>The crystal and the I2C bus.</summary>
    public SimulatedBoard Board { get; }

    /// <summary>Null for an insole.</summary>
    public SimulatedChip? Chip { get; internal set; }

    public IFlash Flash { get; } = new SimulatedFlash();

    public SimulatedWifi Wifi { get; } = new();

    IWifi IBoard.Wifi => Wifi;

    public SimulatedButton Button { get; } = new();

    public double BatteryV { get; set; } = 4;

    public bool IsLedLit { get; private set; }

    /// <summary>What the firmware has written to its console.</summary>
    public List<string> Console { get; } = [];

    /// <summary>The running firmware, which boots when it is first asked for.</summary>
    public NodeProgram Program => _program ??= new NodeProgram(this);

    long IBoard.NodeId => Placement.Id;

    IClock IBoard.Clock => Board;

    public void Restart()
    {
        Board.Reboot();
        _cells?.Reset();
        (_program, _waiting, IsLedLit) = (null, null, false);
    }

    // Not seeded: two runs of a simulation must not look like one boot.
    uint IBoard.RandomNumber() => (uint)Random.Shared.NextInt64(1L << 32);

    II2cBus IBoard.OpenI2c(int dataPin, int clockPin) => Board;

    IAdcChannel IBoard.OpenAdc(int channel) => channel == BatteryChannel ? this : _cells!.Channels[channel];

    IOutputPin IBoard.OpenOutput(int pin) => pin == LedPin ? this : _cells!.AddressLines[pin - FirstMultiplexerPin];

    void IBoard.WatchButton(int pin, Contact contact) => Button.Contact = pin == ButtonPin ? contact : null;

    IRadio IBoard.OpenRadio(int localPort) => this;

    ISigner IBoard.NewSigner(byte[] key) => new HmacSigner(key);

    void IBoard.Log(string line) => Console.Add(line);

    int IAdcChannel.Read() => (int)Math.Round(BatteryV * 1000 / BatteryFullScaleMv * 4095);

    void IOutputPin.Toggle() => IsLedLit = !IsLedLit;

    void IRadio.Send(byte[] buffer, int length, long address)
    {
        if (Wifi.IsInRange && Board.NowS - _sceneStartS() is { } nowS)
        {
            _socket.Send(buffer.AsSpan(0, length), address, nowS);
        }
    }

    bool IRadio.Poll() => Board.NowS - _sceneStartS() is { } nowS && (_waiting ??= _socket.Receive(nowS)) is not null;

    int IRadio.Receive(byte[] buffer, out long senderAddress)
    {
        ((byte[] bytes, senderAddress), _waiting) = (_waiting ?? ([], 0), null);
        int length = Math.Min(bytes.Length, buffer.Length);
        bytes.AsSpan(0, length).CopyTo(buffer);
        return length;
    }
}
