using Sinew.Node.Hardware;

namespace Sinew.Node.Indicators;

/// <summary>A tester's only view of a node. Each pattern is 16 steps of 131 ms, lit where its bit is set.</summary>
internal sealed class StatusLed(IOutputPin pin)
{
    public const int Recording = 0x0001;
    public const int NoHost = 0x00FF;
    public const int Joining = 0xFFFF;
    public const int NetworkNotSeen = 0x0005;
    public const int WrongPassword = 0x0015;
    public const int NoAddress = 0x0055;
    public const int NoSensor = 0x0155;
    public const int Identifying = 0x5555;

    private int _lit;

    public void Show(int pattern, long nowUs)
    {
        int lit = pattern >> (int)(nowUs >> 17 & 15) & 1;
        if (lit != _lit)
        {
            _lit = lit;
            pin.Toggle();
        }
    }
}
