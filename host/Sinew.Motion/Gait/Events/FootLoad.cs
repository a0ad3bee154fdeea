using MathNet.Numerics.Statistics;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait.Events;

/// <summary>The vertical load on a foot, from its force plates or its insole, and the swings in it.</summary>
internal sealed class FootLoad
{
    private const double FinestStepS = 0.002;

    // Shares of the peak. A swing falls through the first to below the second, which a sway from foot to foot does not.
    private const double StanceShare = 0.2, UnloadedShare = 0.1;

    // Events are timed this far above the swing's own least load, which laces and drift keep from being zero.
    private const double EventShare = 0.05;

    private readonly string _source;

    private FootLoad(double[] clockS, Func<double, (double ForceN, SampleFlags Flags)> read, string source)
    {
        (double[] timeS, double stepS) = Trace.GridOver(clockS, FinestStepS);
        (double ForceN, SampleFlags Flags)[] loads = [.. timeS.Select(read)];
        ForceN = new Trace(timeS, stepS, Array.ConvertAll(loads, load => load.ForceN))
        {
            Flags = Array.ConvertAll(loads, load => load.Flags),
        };
        _source = source;
        PeakN = ForceN.Values.Where(double.IsFinite).Percentile(99);
    }

    public Trace ForceN { get; }

    /// <summary>The usual peak, unmoved by a stamp or a jump.</summary>
    public double PeakN { get; }

    /// <summary>Null if nothing measures it.</summary>
    public static FootLoad? Of(Study study, Side side)
    {
        if (study.Signals.Plates.GetValueOrDefault(side) is { } plate)
        {
            return new(plate.TimeS, atS => Vertical(plate.At(atS)), "plate");
        }

        return study.Signals.Insoles.GetValueOrDefault(side) is { } insole
            ? new(insole.TimeS, atS => Vertical(insole.At(atS) * study.Model.InsoleScale), "insole")
            : null;
    }

    public IEnumerable<Swing> Swings() =>
        from dip in ForceN.Stretches(forceN => forceN < StanceShare * PeakN)
        let leastN = ForceN[ForceN.LowestRow(dip.First, dip.Last)]
        where leastN < UnloadedShare * PeakN
        let levelN = leastN + EventShare * PeakN
        select new Swing(
            ForceN.CrossingS(dip.First - 1, dip.Last, levelN), ForceN.CrossingS(dip.Last + 1, dip.First, levelN),
            _source);

    private static (double, SampleFlags) Vertical(PlateLoad load) => (load.ForceN.Z, load.Flags);

    private static (double, SampleFlags) Vertical(SoleLoad load) => (load.ForceN, load.Flags);
}
