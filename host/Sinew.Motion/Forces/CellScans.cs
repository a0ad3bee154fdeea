using Sinew.Motion.Body;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

/// <summary>Turns an insole's readings into loads as they come, standing in for dead cells on the way.</summary>
/// <param name="scanCount">How many scans there will be.</param>
internal sealed class CellScans(Side side, InsoleLayout layout, int scanCount)
{
    // Scans are settled a block at a time, each in view of those on either side, so that memory stays small.
    private const int BlockScans = 2000, ContextScans = 1000;

    private readonly InsoleCell[] _cells = [.. layout.Cells];
    private readonly DeadCells _deadCells = new(layout);
    private readonly double[] _timeS = new double[scanCount];
    private readonly SoleLoad[] _loads = new SoleLoad[scanCount];
    private readonly List<double[]> _waitingN = [];
    private readonly List<SampleFlags> _waitingFlags = [];
    private readonly SortedSet<int> _foundDead = [];
    private readonly Half[] _cellsN = new Half[scanCount * layout.Cells.Count];
    private readonly CellReadings _readings = new(layout, scanCount);

    // How many of the waiting scans are settled, and stay only to be looked back on.
    private int _settled;
    private int _added, _kept;

    /// <param name="calibrated">The same cells, with the calibration that holds for this scan.</param>
    /// <param name="readingOfCell">In kPa for a cell with an area, and otherwise in ADC counts.</param>
    public void Add(double atS, InsoleLayout calibrated, Func<int, double> readingOfCell)
    {
        double[] forcesN = new double[_cells.Length];
        SampleFlags flags = SampleFlags.None;
        _readings.BeginScan(calibrated);
        for (int cell = 0; cell < forcesN.Length; cell++)
        {
            double reading = readingOfCell(cell);
            _readings.Add(reading);
            forcesN[cell] = calibrated.ForceN(cell, reading);
            flags |= _cells[cell].Clips(reading) ? SampleFlags.Clipped : SampleFlags.None;
        }

        _timeS[_added++] = atS;
        _waitingN.Add(forcesN);
        _waitingFlags.Add(flags);
        if (_waitingN.Count == _settled + BlockScans + ContextScans)
        {
            Settle(_settled + BlockScans);
        }
    }

    /// <summary>Null without scans.</summary>
    public InsoleTrack? ToTrack()
    {
        Settle(_waitingN.Count);
        Timing.KeepFromFalling(_timeS);
        return scanCount == 0 ? null : new InsoleTrack(side, layout.LengthM, _timeS, _loads)
        {
            DeadCells = [.. _foundDead],
            Layout = layout,
            Readings = _readings,
            CellsN = _cellsN,
        };
    }

    private void Settle(int end)
    {
        (int Cell, Range Scans)[] deaths = [.. _deadCells.Find(_waitingN)];
        int[] edges = [.. deaths.SelectMany(death => new[] { death.Scans.Start.Value, death.Scans.End.Value })
            .Where(edge => edge > _settled && edge < end).Append(_settled).Append(end).Distinct().Order()];
        foreach ((int first, int next) in edges.Zip(edges.Skip(1)))
        {
            int[] found = [.. deaths.Where(death => death.Scans.Start.Value <= first && next <= death.Scans.End.Value)
                .Select(death => death.Cell)];
            _foundDead.UnionWith(found);
            Keep(first..next, [.. layout.Cells.Select((cell, index) => cell.IsDead || found.Contains(index))]);
        }

        _settled = Math.Min(end, ContextScans);
        _waitingN.RemoveRange(0, end - _settled);
        _waitingFlags.RemoveRange(0, end - _settled);
    }

    private void Keep(Range scans, bool[] isDead)
    {
        List<double[]> filledN = _waitingN[scans];
        filledN = isDead.Contains(true) ? filledN.ConvertAll(scanN => scanN.ToArray()) : filledN;
        _deadCells.Fill(filledN, isDead);
        foreach ((double[] scanN, SampleFlags flags) in filledN.Zip(_waitingFlags[scans]))
        {
            SoleLoad load = layout.Sum(scanN);
            for (int cell = 0; cell < scanN.Length; cell++)
            {
                _cellsN[_kept * scanN.Length + cell] = (Half)(float)scanN[cell];
            }

            _loads[_kept++] = load with { Flags = double.IsFinite(load.ForceN) ? flags : SampleFlags.Gap };
        }
    }
}
