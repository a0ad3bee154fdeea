namespace Sinew.Motion.Forces;

/// <summary>What an insole's cells read, before any calibration, so that it can be written out again.</summary>
internal sealed class CellReadings
{
    // A node's ADC counts take a quarter of the memory this way. All from the first other reading on are kept whole.
    private readonly List<ushort> _counts;
    private readonly List<double> _others = [];

    internal CellReadings(InsoleLayout layout, int scanCount) =>
        (Calibrated, _counts) = (layout, new(scanCount * layout.Cells.Count));

    /// <summary>The cells with the calibration of the last scan.</summary>
    public InsoleLayout Calibrated { get; private set; }

    /// <summary>Whether earlier scans had another, as when a node was calibrated and restarted.</summary>
    public bool WasRecalibrated { get; private set; }

    /// <summary>In kPa for a cell with an area, and otherwise in ADC counts.</summary>
    public double this[int scan, int cell] => scan * Calibrated.Cells.Count + cell is var at && at < _counts.Count
        ? _counts[at]
        : _others[at - _counts.Count];

    internal void BeginScan(InsoleLayout calibrated)
    {
        WasRecalibrated |= !ReferenceEquals(calibrated, Calibrated) && _counts.Count + _others.Count > 0
            && !calibrated.Parameters().SequenceEqual(Calibrated.Parameters());
        Calibrated = calibrated;
    }

    internal void Add(double reading)
    {
        if (_others.Count == 0 && (ushort)reading == reading)
        {
            _counts.Add((ushort)reading);
        }
        else
        {
            _others.Add(reading);
        }
    }
}
