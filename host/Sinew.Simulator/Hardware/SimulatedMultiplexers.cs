using Sinew.Node.Hardware;

namespace Sinew.Simulator.Hardware;

/// <summary>Eight-way multiplexers on three shared address lines, each feeding an ADC channel.</summary>
/// <param name="cellCountsAt">What every cell would read at an instant.</param>
internal sealed class SimulatedMultiplexers(SimulatedBoard board, int cellCount, Func<double, int[]> cellCountsAt)
{
    private const int LineCount = 3;
    private const int Ways = 1 << LineCount;
    private const double ConversionS = 100e-6;

    // The load is taken as steady through one scan.
    private const double SteadyS = 0.005;

    private int _address;
    private int[] _cellCounts = [];
    private double _feltS = double.NegativeInfinity;

    public IOutputPin[] AddressLines =>
        [.. Enumerable.Range(0, LineCount).Select(line => new Pin(() => _address ^= 1 << line))];

    public IAdcChannel[] Channels =>
        [.. Enumerable.Range(0, (cellCount + Ways - 1) / Ways)
            .Select(index => new Channel(() => Convert(index * Ways + _address)))];

    /// <summary>The address lines go low when the board restarts.</summary>
    public void Reset() => _address = 0;

    private int Convert(int cell)
    {
        if (board.NowS - _feltS > SteadyS)
        {
            _feltS = board.NowS;
            _cellCounts = cellCountsAt(_feltS);
        }

        board.Spend(ConversionS);
        return _cellCounts.ElementAtOrDefault(cell);
    }

    private sealed class Pin(Action toggle) : IOutputPin
    {
        public void Toggle() => toggle();
    }

    private sealed class Channel(Func<int> read) : IAdcChannel
    {
        public int Read() => read();
    }
}
