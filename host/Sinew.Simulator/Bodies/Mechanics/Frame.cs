using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies.Mechanics;

/// <summary>A position and an orientation: of a segment, a footprint, or the spot where a move begins.</summary>
internal readonly record struct Frame(Vec3 OriginM, Quat Rotation)
{
    public static Frame Identity => new(Vec3.Zero, Quat.Identity);

    public Vec3 Left => Rotation.Rotate(Vec3.UnitY);

    public Vec3 Place(Vec3 pointM) => OriginM + Rotation.Rotate(pointM);

    public Frame Place(Frame inner) => new(Place(inner.OriginM), Rotation * inner.Rotation);
}
