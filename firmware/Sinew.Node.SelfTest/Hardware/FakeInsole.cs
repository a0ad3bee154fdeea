using Sinew.Node.Hardware;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Hardware;

/// <summary>The largest insole: three multiplexers of eight cells each, on three shared address lines.</summary>
internal sealed class FakeInsole
{
    public const int CellCount = 24;

    public readonly IAdcChannel[] Channels;
    public readonly IOutputPin[] AddressLines;

    private readonly FakeBoard _board;
    private readonly Stopwatch _nodeWatch;
    private int _address;

    public FakeInsole(FakeBoard board, Stopwatch nodeWatch)
    {
        _board = board;
        _nodeWatch = nodeWatch;
        Channels = [new Multiplexer(this, 0), new Multiplexer(this, 8), new Multiplexer(this, 16)];
        AddressLines = [new AddressLine(this, 1), new AddressLine(this, 2), new AddressLine(this, 4)];
    }

    /// <summary>No two cells read alike, and no cell reads alike in two scans running.</summary>
    public static int Counts(int cell, long elapsedUs) => (163 * cell + 7 * (int)(elapsedUs / 1000)) % 4096;

    private sealed class Multiplexer(FakeInsole insole, int firstCell) : IAdcChannel
    {
        public int Read()
        {
            insole._nodeWatch.Stop();
            int counts = Counts(firstCell + insole._address, insole._board.ElapsedUs);
            insole._nodeWatch.Start();
            return counts;
        }
    }

    private sealed class AddressLine(FakeInsole insole, int bit) : IOutputPin
    {
        public void Toggle()
        {
            insole._nodeWatch.Stop();
            insole._address ^= bit;
            insole._nodeWatch.Start();
        }
    }
}
