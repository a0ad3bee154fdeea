using MathNet.Numerics.LinearAlgebra;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment.Joints;

/// <summary>Where the sensors above and below a joint lie, from its centre, each in its own frame.</summary>
internal sealed record LeverArms(Vec3 UpperM, Vec3 LowerM);

/// <param name="Heading">The turn from the lower sensor's world to the upper one's.</param>
internal sealed record JointFit(LeverArms Arms, HeadingTrack Heading);

/// <summary>
/// The sensors on either side of a joint must agree on the acceleration of its centre (Seel, Raisch and Schauer 2014).
/// With their orientations known this holds for the whole vector, so it is linear in the lever arms and also shows
/// how far the two headings differ. The two are found in turn.
/// </summary>
internal sealed class JointCentre(CoarseSensor upper, CoarseSensor lower)
{
    // A hinge leaves the place along its axis open; this slight pull settles it between the sensors.
    private const double RidgePerS4 = 0.05;

    private const double TurningRadPerS = 0.5;
    private const double AcceleratingMps2 = 0.5;

    // Short enough for a heading to hold still in it.
    private const double WindowS = 10;
    private const int MostWindows = 6;
    private const int MostRows = 4000;

    /// <summary>Null if the joint hardly moves.</summary>
    public JointFit? Find(CoarseBody body)
    {
        int[] active = [.. Enumerable.Range(0, upper.TimeS.Length).Where(IsActive)];
        int[][] windows = [.. Windows(active).Where(body.IsEnough)];
        if (windows.Length == 0)
        {
            return null;
        }

        // The window that fits best is one in which both sensors were really being worn.
        (LeverArms arms, double misfit, _) =
            Spread(windows, MostWindows).Select(FitWithHeading).MinBy(fit => fit.Share);
        for (int round = 0; round < 2; round++)
        {
            HeadingTrack heading = RelativeHeading.Track(upper, lower, arms);
            int[] sound = [.. windows.Where(rows => MeanSquare(rows, arms, heading) < 10 * misfit + 0.1)
                .SelectMany(rows => rows)];
            arms = body.IsEnough(sound) ? Fit(Spread(sound, MostRows), heading).Arms : arms;
        }

        return new JointFit(arms, RelativeHeading.Track(upper, lower, arms));
    }

    private static T[] Spread<T>(T[] items, int most) =>
        items.Length <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(index => items[(long)index * items.Length / most])];

    private bool IsActive(int row) =>
        upper.Terms[row].IsFinite && lower.Terms[row].IsFinite && (Moves(upper, row) || Moves(lower, row));

    private static bool Moves(CoarseSensor sensor, int row) =>
        sensor.Motion[row].RateRadPerS.Length > TurningRadPerS
        || sensor.Terms[row].MeasuredMps2.Across(Vec3.UnitZ).Length > AcceleratingMps2;

    private IEnumerable<int[]> Windows(int[] rows)
    {
        for (int first = 0, end = 0; first < rows.Length; first = end)
        {
            while (end < rows.Length && upper.TimeS[rows[end]] < upper.TimeS[rows[first]] + WindowS)
            {
                end++;
            }

            yield return rows[first..end];
        }
    }

    /// <summary>The share is of the acceleration that is left unexplained.</summary>
    private (LeverArms Arms, double Misfit, double Share) FitWithHeading(int[] rows)
    {
        // Starting from the heading at which the raw readings agree keeps the search free of any frame.
        double bestRad =
            RelativeHeading.Between(rows.Select(row => (upper.Terms[row].MeasuredMps2, lower.Terms[row].MeasuredMps2)));
        for (double stepRad = Math.PI / 4; stepRad > 0.03; stepRad /= 4)
        {
            double centreRad = bestRad, spacingRad = stepRad;
            bestRad = Enumerable.Range(-3, 8).Select(i => centreRad + i * spacingRad)
                .MinBy(turnRad => Fit(rows, HeadingTrack.Constant(turnRad)).Misfit);
        }

        (LeverArms arms, double misfit) = Fit(rows, HeadingTrack.Constant(bestRad));
        double power = rows.Average(row => (lower.Terms[row].MeasuredMps2 - World.RestingForceMps2).LengthSquared);
        return (arms, misfit, misfit / power);
    }

    private double MeanSquare(int[] rows, LeverArms arms, HeadingTrack heading) => rows.Average(row =>
        (upper.Terms[row].AtMps2(arms.UpperM)
            - Quat.AboutZ(heading.At(upper.TimeS[row])).Rotate(lower.Terms[row].AtMps2(arms.LowerM))).LengthSquared);

    private (LeverArms Arms, double Misfit) Fit(int[] rows, HeadingTrack heading)
    {
        var products = new double[7, 7];
        foreach (int row in rows)
        {
            Quat turn = Quat.AboutZ(heading.At(upper.TimeS[row]));
            (ForceTerms above, ForceTerms below) = (upper.Terms[row], lower.Terms[row]);
            ReadOnlySpan<Vec3> terms =
            [
                above.PerX, above.PerY, above.PerZ,
                -turn.Rotate(below.PerX), -turn.Rotate(below.PerY), -turn.Rotate(below.PerZ),
                above.MeasuredMps2 - turn.Rotate(below.MeasuredMps2),
            ];
            for (int i = 0; i < terms.Length; i++)
            {
                for (int j = i; j < terms.Length; j++)
                {
                    products[i, j] += terms[i].Dot(terms[j]);
                }
            }
        }

        double Mean(int i, int j) => products[Math.Min(i, j), Math.Max(i, j)] / rows.Length;
        Matrix<double> normal = Matrix<double>.Build.Dense(6, 6, (i, j) => Mean(i, j) + (i == j ? RidgePerS4 : 0));
        Vector<double> right = Vector<double>.Build.Dense(6, i => Mean(i, 6));
        Vector<double> arms = normal.Solve(right);
        return (new(new(arms[0], arms[1], arms[2]), new(arms[3], arms[4], arms[5])), Mean(6, 6) - arms * right);
    }
}
