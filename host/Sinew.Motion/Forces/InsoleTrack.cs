using Sinew.Motion.Body;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

public sealed class InsoleTrack(Side side, double lengthM, double[] timeS, SoleLoad[] loads)
{
    private readonly double _stepS = Timing.TypicalStepS(timeS);

    public Side Side => side;

    public double LengthM => lengthM;

    public double[] TimeS => timeS;

    public SoleLoad[] Loads => loads;

    /// <summary>Counted from 0: the cells that were found dead for some of the time, though not marked so.</summary>
    internal IReadOnlyList<int> DeadCells { get; init; } = [];

    /// <summary>Where the cells lie; null for a track that was not made from cells.</summary>
    internal InsoleLayout? Layout { get; init; }

    /// <summary>Null for a track that was not made from cells, or has been altered since.</summary>
    internal CellReadings? Readings { get; init; }

    /// <summary>Scan after scan, a force for each of the layout's cells.</summary>
    internal Half[] CellsN { get; init; } = [];

    /// <summary>Of the nearest scan, with dead cells filled in; null where they are not known.</summary>
    internal float[]? CellForcesN(double atS)
    {
        if (Layout is null || Bracket.Around(timeS, _stepS, atS) is not var (before, after, fraction, _))
        {
            return null;
        }

        (int scan, int count) = (fraction < 0.5 ? before : after, Layout.Cells.Count);
        return double.IsFinite(loads[scan].ForceN)
            ? Array.ConvertAll(CellsN[(scan * count)..((scan + 1) * count)], forceN => (float)forceN)
            : null;
    }

    internal SoleLoad At(double atS)
    {
        if (Bracket.Around(timeS, _stepS, atS) is not var (before, after, fraction, flags))
        {
            return SoleLoad.Unknown;
        }

        SoleLoad load = loads[before] * (1 - fraction) + loads[after] * fraction;
        return load with { Flags = load.Flags | flags };
    }

    internal InsoleTrack WithoutCells() => new(side, lengthM, timeS, loads) { DeadCells = DeadCells };

    /// <summary>With some scans unknown.</summary>
    internal InsoleTrack Without(Range[] spans)
    {
        SoleLoad[] kept = [.. loads];
        Array.ForEach(spans, scans => kept.AsSpan(scans).Fill(SoleLoad.Unknown));
        return new(side, lengthM, timeS, kept) { DeadCells = DeadCells, Layout = Layout, CellsN = CellsN };
    }
}
