using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Seel;

/// <summary>From the centre of a hinge to each of its sensors, in that sensor's frame.</summary>
internal readonly record struct HingeCentre(Vec3 UpperM, Vec3 LowerM)
{
    // Every point of the axis fits alike. This is just enough to keep the search from wandering along it.
    private const double PullMps2PerM = 0.1;

    /// <summary>A point at which both sensors agree on the size of the force.</summary>
    public static HingeCentre Find(HingeSample[] chosen)
    {
        return At(LeastSquares.Minimise(6, metres =>
            [.. chosen.Select(At(metres).ErrorMps2), .. metres.Select(part => part * PullMps2PerM)]));

        static HingeCentre At(double[] m) => new(new Vec3(m[0], m[1], m[2]), new Vec3(m[3], m[4], m[5]));
    }

    /// <summary>Slides along an axis with paired signs to the point nearest the sensors.</summary>
    public HingeCentre NearestSensors(HingeAxis axis)
    {
        double slideM = (UpperM.Dot(axis.Upper) + LowerM.Dot(axis.Lower)) / 2;
        return new(UpperM - slideM * axis.Upper, LowerM - slideM * axis.Lower);
    }

    /// <summary>The specific force at the centre as each sensor sees it.</summary>
    public (Vec3 Upper, Vec3 Lower) ForcesMps2(HingeSample sample) => (
        sample.Upper.ForceMps2 - sample.Upper.TurningAccelMps2(UpperM),
        sample.Lower.ForceMps2 - sample.Lower.TurningAccelMps2(LowerM));

    private double ErrorMps2(HingeSample sample)
    {
        (Vec3 upper, Vec3 lower) = ForcesMps2(sample);
        return upper.Length - lower.Length;
    }
}
