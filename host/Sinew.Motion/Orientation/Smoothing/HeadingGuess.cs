using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>A rough heading to start from: where the undisturbed field points on average.</summary>
internal static class HeadingGuess
{
    private const double ReachS = 10;

    /// <summary>The field is compared with itself this many blocks earlier to find the drift.</summary>
    private const int DriftSpan = 10;

    /// <summary>The turn to north at the start of each block and at the end of the last, not wrapped.</summary>
    public static double[] From(Block[] blocks, FieldMean[] means, Disturbances disturbances)
    {
        Vec3[] fields = [.. means.Select((mean, at) => mean.IsRead ? mean.Field * disturbances.Weight(at) : default)];

        // Bias about the vertical spins the levelled field, and a spinning field averages to nothing.
        double driftRad = DriftPerBlockRad(fields);
        Vec3[] unspun = [.. fields.Select((field, index) => Quat.AboutZ(driftRad * index).Rotate(field))];
        Vec3[] directions = LocalMean.Of(unspun, blocks, ReachS);

        double[] headingsRad = new double[blocks.Length + 1];
        double headingRad = 0;
        for (int index = 0; index < headingsRad.Length; index++)
        {
            if (Block.MeasuredBeside(blocks, index) is { } block && directions[block].LengthSquared > 1e-100)
            {
                headingRad += Wrapped(Upright.BearingRad(directions[block]) + driftRad * index - headingRad);
            }

            headingsRad[index] = headingRad;
        }

        return headingsRad;
    }

    public static double Wrapped(double angleRad) => angleRad - Math.Tau * Math.Round(angleRad / Math.Tau);

    private static double DriftPerBlockRad(Vec3[] fields)
    {
        double sine = 0, cosine = 0;
        for (int index = DriftSpan; index < fields.Length; index++)
        {
            (Vec3 now, Vec3 before) = (fields[index], fields[index - DriftSpan]);
            sine += now.Cross(before).Z;
            cosine += now.X * before.X + now.Y * before.Y;
        }

        return Math.Atan2(sine, cosine) / DriftSpan;
    }
}
