using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>A force, and a moment about the world's origin.</summary>
internal readonly record struct Wrench(Vec3 ForceN, Vec3 MomentNm)
{
    /// <summary>The point of the ground about which the moment is purely vertical.</summary>
    public Vec3 ZeroMomentPointM => Vec3.UnitZ.Cross(MomentNm) / ForceN.Z;

    public static Wrench operator +(Wrench a, Wrench b) => new(a.ForceN + b.ForceN, a.MomentNm + b.MomentNm);

    public static Wrench operator -(Wrench a, Wrench b) => new(a.ForceN - b.ForceN, a.MomentNm - b.MomentNm);

    public static Wrench Of(GroundLoad load) => new(
        load.ForceWorldN, load.CentreOfPressureWorldM.Cross(load.ForceWorldN) + load.FreeMomentNm * Vec3.UnitZ);

    public Vec3 MomentAbout(Vec3 pointM) => MomentNm - pointM.Cross(ForceN);
}
