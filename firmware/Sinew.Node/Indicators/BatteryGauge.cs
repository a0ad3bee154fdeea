using Sinew.Node.Hardware;

namespace Sinew.Node.Indicators;

internal sealed class BatteryGauge(IAdcChannel channel, int fullScaleMv, NodeHealth health)
{
    private const long PeriodUs = 900_000;

    private long _readAtUs;

    public void Update(long nowUs)
    {
        if (nowUs >= _readAtUs)
        {
            _readAtUs = nowUs + PeriodUs;
            health.BatteryMv = channel.Read() * fullScaleMv / 4095;
        }
    }
}
