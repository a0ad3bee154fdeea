using Sinew.Motion.Geometry;

namespace Sinew.Validation.Orientation;

/// <summary>Errors in degrees, as Laidig, Caruso, Cereatti and Seel (2021) define them. No offset is removed.</summary>
internal readonly record struct OrientationError(double Total, double Heading, double Inclination)
{
    /// <summary>The RMS over pairs of unit quaternions.</summary>
    public static OrientationError Rms(IEnumerable<(Quat Estimate, Quat Reference)> pairs)
    {
        double total = 0, heading = 0, inclination = 0, count = 0;
        foreach ((Quat estimate, Quat reference) in pairs)
        {
            Quat e = estimate * reference.Inverse;
            total += Square(e.AngleRad);
            heading += Square(2 * Math.Atan2(Math.Abs(e.Z), Math.Abs(e.W)));
            inclination += Square(2 * Math.Asin(Math.Min(1, Math.Sqrt(e.X * e.X + e.Y * e.Y))));
            count++;
        }

        return new(Degrees(total), Degrees(heading), Degrees(inclination));

        static double Square(double value) => value * value;
        double Degrees(double sumRad2) => double.RadiansToDegrees(Math.Sqrt(sumRad2 / count));
    }

    public static OrientationError Mean(IEnumerable<OrientationError> errors)
    {
        OrientationError[] all = [.. errors];
        return new(all.Average(e => e.Total), all.Average(e => e.Heading), all.Average(e => e.Inclination));
    }

    public override string ToString() => FormattableString.Invariant($"{Total:F2} / {Heading:F2} / {Inclination:F2}");
}
