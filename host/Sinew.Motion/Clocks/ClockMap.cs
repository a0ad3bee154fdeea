using Sinew.Motion.Signals;

namespace Sinew.Motion.Clocks;

/// <summary>
/// Turns one clock's readings into another's seconds, following a rate that wanders with temperature.
/// </summary>
internal sealed class ClockMap
{
    private readonly ClockLine[] _lines;
    private readonly double[] _centres;

    /// <param name="observations">At least one, in any order.</param>
    /// <param name="nominalSlope">Seconds for each unit of the first clock.</param>
    /// <param name="pieceS">The length of a straight piece. Each is fitted together with its two neighbours.</param>
    public ClockMap(IEnumerable<ClockObservation> observations, double nominalSlope, double tolerance, double pieceS)
    {
        ClockObservation[] sorted = [.. observations];
        if (sorted.Zip(sorted.Skip(1)).Any(pair => pair.Second.From < pair.First.From))
        {
            sorted = [.. sorted.OrderBy(observation => observation.From)];
        }

        long PieceOf(int index) => (long)((sorted[index].From - sorted[0].From) * nominalSlope / pieceS);

        List<ClockLine> lines = [];
        List<double> centres = [];
        for (int first = 0, next = 0, low = 0, high = 0; first < sorted.Length; first = next)
        {
            long piece = PieceOf(first);
            next = FirstBeyond(piece, next);
            low = FirstBeyond(piece - 2, low);
            high = FirstBeyond(piece + 1, high);
            lines.Add(ClockLine.Under(sorted.AsSpan(low..high), nominalSlope, tolerance));
            centres.Add((sorted[first].From + sorted[next - 1].From) / 2);
        }

        _lines = [.. lines];
        _centres = [.. centres];

        int FirstBeyond(long piece, int index)
        {
            while (index < sorted.Length && PieceOf(index) <= piece)
            {
                index++;
            }

            return index;
        }
    }

    public double ToSeconds(double from)
    {
        int after = Timing.FirstRowFrom(_centres, from);
        if (after == 0 || after == _lines.Length)
        {
            return _lines[Math.Min(after, _lines.Length - 1)].At(from);
        }

        double fraction = (from - _centres[after - 1]) / (_centres[after] - _centres[after - 1]);
        return double.Lerp(_lines[after - 1].At(from), _lines[after].At(from), fraction);
    }
}
