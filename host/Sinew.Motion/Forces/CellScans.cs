using Sinew.Motion.Body;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

/// <summary>Turns an insole's readings into loads as they come, standing in for dead cells on the way.</summary>
internal sealed class CellScans(Side side, InsoleLayout layout)
{
    // Scans are settled a block at a time, each in view of those on either side, so that memory stays small.
    private const int BlockScans = 2000, ContextScans = 1000;

    private readonly DeadCells _deadCells = new(layout);
    private readonly List<double> _timeS = [];
    private readonly List<SoleLoad> _loads = [];
    private readonly List<double[]> _waitingN = [];
    private readonly List<SampleFlags> _waitingFlags = [];
    private readonly SortedSet<int> _foundDead = [];
    private readonly List<Half> _cellsN = [];
    private readonly CellReadings _readings = new(layout);

    // How many of the waiting scans are settled, and stay only to be looked back on.
    private int _settled;

    /// <param name="calibrated">The same cells, with the calibration that holds for this scan.</param>
    /// <param name="readingOfCell">In kPa for a cell with an area, and otherwise in ADC counts.</param>
    public void Add(double atS, InsoleLayout calibrated, Func<int, double> readingOfCell)
    {
        double[] forcesN = new double[layout.Cells.Count];
        SampleFlags flags = SampleFlags.None;
        _readings.BeginScan(calibrated);
        for (int cell = 0; cell < forcesN.Length; cell++)
        {
            double reading = readingOfCell(cell);
            _readings.Add(reading);
            forcesN[cell] = calibrated.ForceN(cell, reading);
            flags |= layout.Cells[cell].Clips(reading) ? SampleFlags.Clipped : SampleFlags.None;
        }

        _timeS.Add(atS);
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
        double[] timeS = [.. _timeS];
        Timing.KeepFromFalling(timeS);
        return _loads.Count == 0 ? null : new InsoleTrack(side, layout.LengthM, timeS, [.. _loads])
        {
            DeadCells = [.. _foundDead],
            Layout = layout,
            Readings = _readings,
            CellsN = [.. _cellsN],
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
            _loads.Add(layout.Sum(scanN) with { Flags = scanN.All(double.IsFinite) ? flags : SampleFlags.Gap });
            foreach (double forceN in scanN)
            {
                _cellsN.Add((Half)(float)forceN);
            }
        }
    }
}
