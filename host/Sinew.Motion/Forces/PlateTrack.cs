using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

/// <summary>The ground's load on a foot, along the world's axes. What is not measured is NaN.</summary>
/// <param name="FreeMomentNm">About the centre of pressure.</param>
public readonly record struct PlateLoad(Vec3 ForceN, Vec3 CentreM, Vec3 FreeMomentNm, SampleFlags Flags = default)
{
    public static PlateLoad Unknown => new(Vec3.NaN, Vec3.NaN, Vec3.NaN, SampleFlags.Gap);
}

/// <summary>What force plates measured under one foot, in a laboratory whose z is up.</summary>
public sealed class PlateTrack(Side side, double[] timeS, PlateLoad[] loads)
{
    private readonly double _stepS = Timing.TypicalStepS(timeS);

    public Side Side => side;

    public double[] TimeS => timeS;

    public PlateLoad[] Loads => loads;

    internal bool HasShear { get; } = loads.Any(load => double.IsFinite(load.ForceN.X));

    /// <summary>False if it is loaded at times, but never says where.</summary>
    internal bool HasCentre { get; } = loads.Where(load => load.ForceN.Z >= SoleLoad.LeastContactN)
        .Select(load => load.CentreM.IsFinite).DefaultIfEmpty(true).Contains(true);

    internal PlateLoad At(double atS)
    {
        if (Bracket.Around(timeS, _stepS, atS) is not var (before, after, fraction, flags))
        {
            return PlateLoad.Unknown;
        }

        // The centre of a load that is coming or going is that of its loaded side.
        (PlateLoad from, PlateLoad to) = (loads[before], loads[after]);
        double fromN = from.CentreM.IsFinite ? Math.Max(0, from.ForceN.Z) * (1 - fraction) : 0;
        double toN = to.CentreM.IsFinite ? Math.Max(0, to.ForceN.Z) * fraction : 0;
        return new PlateLoad(
            Vec3.Lerp(from.ForceN, to.ForceN, fraction),
            toN == 0 ? from.CentreM : fromN == 0
                ? to.CentreM
                : Vec3.Lerp(from.CentreM, to.CentreM, toN / (fromN + toN)),
            Vec3.Lerp(from.FreeMomentNm, to.FreeMomentNm, fraction),
            flags);
    }
}
