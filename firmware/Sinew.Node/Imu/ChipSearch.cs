using Sinew.Core.Wire;
using Sinew.Node.Chips;
using Sinew.Node.Hardware;

namespace Sinew.Node.Imu;

/// <summary>A node without a sensor stays on the network to say so, and starts again when one is plugged in.</summary>
internal sealed class ChipSearch : INode
{
    private const long ProbePeriodUs = 2_000_000;

    private readonly II2cBus _bus;
    private readonly IClock _clock;
    private readonly Uplink _uplink;
    private long _probeAtUs;

    public ChipSearch(II2cBus bus, IClock clock, Uplink uplink, NodeHealth health)
    {
        _bus = bus;
        _clock = clock;
        _uplink = uplink;
        health.Report(ChipFault.NotFound);
    }

    public void RunOnce()
    {
        long nowUs = _clock.NowUs();
        _uplink.Serve(nowUs);
        if (nowUs >= _probeAtUs)
        {
            _bus.Recover();
            _uplink.WantsRestart |= ChipProbe.Find(_bus, _clock, out _) != null;
            _probeAtUs = _clock.NowUs() + ProbePeriodUs;
        }

        _clock.Sleep(21);
    }
}
