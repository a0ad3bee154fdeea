using System.Threading;
using nanoFramework.Hardware.Esp32;
using Sinew.Node.Hardware;

namespace Sinew.Node.Esp32;

internal sealed class Esp32Clock : IClock
{
    public long NowUs() => (long)HighResTimer.GetCurrent();

    public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);

    public void Spin(int microseconds)
    {
        long endUs = NowUs() + microseconds;
        while (NowUs() < endUs)
        {
        }
    }
}
