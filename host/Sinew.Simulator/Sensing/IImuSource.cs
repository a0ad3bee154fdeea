using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Sensing;

/// <summary>What an inertial sensor feels, in its own frame.</summary>
internal readonly record struct ImuSignal(Vec3 GyroRadPerS, Vec3 AccelMps2, Vec3 MagUt);

/// <summary>What moves a simulated chip: a simulated body or a real recording.</summary>
internal interface IImuSource
{
    bool HasMagnetometer { get; }

    ImuSignal At(double timeS);
}
