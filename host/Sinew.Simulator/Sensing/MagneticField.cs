using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Sensing;

/// <summary>
/// The field outdoors, and over a floor with steel in it. Above its sources any field is a sum of waves along the
/// floor that fade with height, the short ones soonest. Such a sum is free of curl and divergence, and has no edge.
/// </summary>
internal static class MagneticField
{
    private const int WaveCount = 12;
    private const double ShortestWaveM = 1.2;
    private const double LongestWaveM = 9;
    private const double WaveUt = 5.2;

    // Every scene has the same floor: one that also bends the field where the wearer first stands.
    private const int FloorSeed = 77;

    private static readonly (Vec3 Along, double RadPerM, double PhaseRad)[] Waves = LayFloor(new Random(FloorSeed));

    /// <summary>A field of middle latitudes: 48 µT, dipping 65°.</summary>
    public static Vec3 EarthUt => new(0, 20.3, -43.5);

    public static Vec3 IndoorsUt(Vec3 placeWorldM)
    {
        Vec3 fieldUt = EarthUt;
        foreach (var (along, radPerM, phaseRad) in Waves)
        {
            var (sin, cos) = Math.SinCos(radPerM * along.Dot(placeWorldM) + phaseRad);
            fieldUt += WaveUt * Math.Exp(-radPerM * placeWorldM.Z) * (sin * along + cos * Vec3.UnitZ);
        }

        return fieldUt;
    }

    private static (Vec3, double, double)[] LayFloor(Random random) =>
    [
        .. from wave in Enumerable.Range(0, WaveCount)
           let lengthM = ShortestWaveM * Math.Pow(LongestWaveM / ShortestWaveM, wave / (WaveCount - 1.0))
           let along = Quat.AboutZ(random.Within(Math.PI)).Rotate(Vec3.UnitX)
           select (along, Math.Tau / lengthM, random.Within(Math.PI)),
    ];
}
