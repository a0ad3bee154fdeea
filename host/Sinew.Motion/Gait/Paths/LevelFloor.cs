using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Gait.Paths;

/// <summary>
/// Takes the rise out of strides that seem level. Half a degree between the accelerometer's axes, or a few
/// milliseconds between it and the gyro, lift every stride by a centimetre, and the rests show next to nothing of it.
/// </summary>
internal static class LevelFloor
{
    /// <summary>Lower than any stair or kerb.</summary>
    private const double HighestRiseM = 0.05;

    /// <summary>Between a sensor's drift, which is usually 1 or 2 %, and a gentle ramp of 5 %.</summary>
    private const double SteepestGrade = 0.03;

    /// <summary>A step on the spot has no grade to speak of.</summary>
    private const double ShortestRunM = 0.3;

    /// <summary>The grade is the median over this many strides to either side, since one alone is noisy.</summary>
    private const int Neighbours = 2;

    public static void Apply(double[] timeS, IReadOnlyList<Stance> stances, Vec3[] positionM)
    {
        Vec3[] stridesM =
            [.. stances.Zip(stances.Skip(1), (from, to) => positionM[to.Stillest] - positionM[from.Stillest])];
        double[] grades = Array.ConvertAll(
            stridesM, strideM => strideM.Z / Math.Max(strideM.Across(Vec3.UnitZ).Length, ShortestRunM));
        double removedM = 0;
        for (int stride = 0; stride < stridesM.Length; stride++)
        {
            double grade = grades[Math.Max(stride - Neighbours, 0)..Math.Min(stride + Neighbours + 1, grades.Length)]
                .Median();
            bool isLevel = Math.Abs(stridesM[stride].Z) < HighestRiseM && Math.Abs(grade) < SteepestGrade;
            double riseM = isLevel ? stridesM[stride].Z : 0;
            (int lift, Stance landing) = (stances[stride].Last, stances[stride + 1]);
            for (int sample = lift + 1; sample <= landing.Last; sample++)
            {
                double share = Math.Min((timeS[sample] - timeS[lift]) / (timeS[landing.First] - timeS[lift]), 1);
                positionM[sample] -= Vec3.UnitZ * (removedM + riseM * share);
            }

            removedM += riseM;
        }
    }
}
