using Sinew.Core.Calibration;
using Sinew.Core.Records;
using Sinew.Core.Settings;
using Sinew.Node.Chips;
using Sinew.Node.Hardware;
using Sinew.Node.Imu;
using Sinew.Node.Insole;
using Sinew.Node.Link;
using Sinew.Node.Storage;
using Sinew.Node.Wifi;

namespace Sinew.Node;

/// <summary>Puts a node together from its settings and from what it finds on the board.</summary>
internal sealed class NodeParts
{
    // A batch every 30 ms, with a little to spare.
    private const int BatchesPerSecond = 34;

    // Batches of three samples and the odd one of four, from the fastest chip.
    private const int ImuBatchBytes = RecordFormat.FramesAt + ImuBatchWriter.SampleBytes * 13 / 4;

    public readonly NodeHealth Health = new();
    public readonly WifiKeeper Wifi;
    public readonly Uplink Uplink;
    public readonly INode Sampler;

    private readonly IBoard _board;
    private readonly NodeSetup _setup;
    private readonly float[] _calibration;
    private readonly string _crash;

    public NodeParts(IBoard board, NodeSetup setup, NodeStore store)
    {
        _board = board;
        _setup = setup;
        _calibration = CalibrationBytes.ReadFor(setup.CellCount, store.LoadCalibration()) ?? [];
        _crash = store.TakeCrash() ?? "";
        Wifi = new WifiKeeper(board.Wifi, setup, board);
        if (setup.CellCount > 0)
        {
            Uplink = NewUplink(null, 0, InsoleNode.BatchBytes(setup.CellCount));
            Sampler = new InsoleNode(NewScanner(), board.Clock, Uplink, Health);
            return;
        }

        II2cBus bus = board.OpenI2c(setup.I2cDataPin, setup.I2cClockPin);
        IImuChip? chip = ChipProbe.Find(bus, board.Clock, out int unknownIdentity);
        Uplink = NewUplink(chip?.Info, unknownIdentity < 0 ? 0 : unknownIdentity, ImuBatchBytes);
        ImuCalibration calibration = _calibration.Length > 0
            ? ImuCalibration.From(_calibration)
            : ImuCalibration.Identity();
        Sampler = chip == null
            ? new ChipSearch(bus, board.Clock, Uplink, Health)
            : new ImuNode(chip, bus, calibration, board.Clock, Uplink, Health);
    }

    private Uplink NewUplink(ChipInfo? chip, int chipIdentity, int batchBytes)
    {
        var outbox = new Outbox(_setup.BufferSeconds, BatchesPerSecond, batchBytes);
        byte[] description = DescriptionWriter.Write(chip, chipIdentity, _setup.CellCount, _calibration, _crash);
        return new Uplink(_board, _setup, Health, new HostLink(_board, _setup, Health, outbox, description), Wifi);
    }

    private CellScanner NewScanner()
    {
        var channels = new IAdcChannel[_setup.CellChannels.Length];
        for (int i = 0; i < channels.Length; i++)
        {
            channels[i] = _board.OpenAdc(_setup.CellChannels[i]);
        }

        var lines = new IOutputPin[_setup.MultiplexerPins.Length];
        for (int i = 0; i < lines.Length; i++)
        {
            lines[i] = _board.OpenOutput(_setup.MultiplexerPins[i]);
        }

        return new CellScanner(channels, lines, _setup.CellCount);
    }
}
