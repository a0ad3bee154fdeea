using Sinew.Core.Records;
using Sinew.Core.Settings;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;
using Sinew.Node.Indicators;
using Sinew.Node.Link;
using Sinew.Node.Storage;
using Sinew.Node.Wifi;

namespace Sinew.Node;

/// <summary>The chores between batches: the link, the host's commands, the battery and the LED.</summary>
internal sealed class Uplink : IUplink
{
    // Some 240 days of samples. Starting again then means that no sample number ever wraps.
    private const int LastSample = 0x7FF0_0000;

    public readonly HostLink Link;

    /// <summary>Set when the node should hand over its backlog and start again.</summary>
    public bool WantsRestart;

    private readonly NodeHealth _health;
    private readonly NodeStore _store;
    private readonly WifiKeeper _wifi;
    private readonly StatusLed? _led;
    private readonly BatteryGauge? _battery;
    private readonly int _cellCount;

    public Uplink(IBoard board, NodeSetup setup, NodeHealth health, HostLink link, WifiKeeper wifi)
    {
        Link = link;
        _health = health;
        _store = new NodeStore(board.Flash);
        _wifi = wifi;
        _cellCount = setup.CellCount;
        _led = setup.LedPin == NodeSetup.Absent ? null : new StatusLed(board.OpenOutput(setup.LedPin));
        _battery = setup.BatteryChannel == NodeSetup.Absent
            ? null
            : new BatteryGauge(board.OpenAdc(setup.BatteryChannel), setup.BatteryFullScaleMv, health);
    }

    public void Send(RecordWriter record)
    {
        Link.Send(record);
        WantsRestart |= record.EndSample > LastSample;
    }

    public void Serve(long nowUs)
    {
        HostLink link = Link;
        bool identifying = nowUs < link.Reader.IdentifyUntilUs;
        _health.Set(StatusFlags.Identifying, identifying);
        _battery?.Update(nowUs);
        link.Serve(nowUs);
        _led?.Show(identifying ? StatusLed.Identifying : Pattern(nowUs), nowUs);
        if (link.Reader.NewCalibration is { } calibration)
        {
            link.Reader.NewCalibration = null;
            Adopt(calibration);
        }
    }

    /// <summary>A calibration holds for a whole boot, so that a recording never mixes two in one stream.</summary>
    private void Adopt(byte[] calibration)
    {
        if (!WantsRestart && CalibrationBytes.ReadFor(_cellCount, calibration) != null)
        {
            _store.SaveCalibration(calibration);
            WantsRestart = true;
        }
    }

    private int Pattern(long nowUs) =>
        (_health.Flags & (StatusFlags.Sampling | StatusFlags.Leaving)) == 0 ? StatusLed.NoSensor
        : nowUs < Link.Pairing.AttachedUntilUs ? StatusLed.Recording
        : _wifi.State switch
        {
            WifiState.Joined => StatusLed.NoHost,
            WifiState.NetworkNotSeen => StatusLed.NetworkNotSeen,
            WifiState.WrongPassword => StatusLed.WrongPassword,
            WifiState.NoAddress => StatusLed.NoAddress,
            _ => StatusLed.Joining,
        };
}
