using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>
/// The dynamic calibration of Jürgens (2016): linear least squares of the true rate and force, as a robot or a
/// calibrated sensor gives them, on the readings. The result is in the reference's frame.
/// </summary>
/// <param name="reference">With a gyro and an accelerometer, on a clock of its own.</param>
internal sealed class ReferenceMotion(Handling handling, ImuTrack reference)
{
    private const double GridS = 0.02;
    private const double LongestS = 7200;

    // Correlation peaks of a repeating motion are nearly as high as the true one, so several are tried.
    private const int PeaksTried = 6;

    private readonly RawImu _raw = handling.Raw;
    private readonly double _referenceStepS = Timing.TypicalStepS(reference.TimeS);

    public (TriadFit Gyro, TriadFit? Accel) Fit()
    {
        bool[] gyroClipped = Clipping.Find(_raw.Gyro!, _raw.Flags);
        double offsetS = _raw.TimeS.Length == 0 ? 0 : OffsetS(gyroClipped);
        TriadFit gyro = Graded(
            TriadFit.Gyro, Pairs(_raw.Gyro!, reference.GyroRadPerS!, gyroClipped, offsetS), "rad/s", leastSwing: 0.1);
        TriadFit? accel = _raw.Accel is null || reference.AccelMps2 is null ? null : Graded(
            TriadFit.Accel, Pairs(_raw.Accel, reference.AccelMps2, Clipping.Find(_raw.Accel, _raw.Flags), offsetS),
            "m/s²", leastSwing: 0.5);
        return (gyro with { Notes = [$"The reference's clock is {offsetS:F4} s ahead of the sensor's."] }, accel);
    }

    private static TriadFit Graded(string sensor, List<Pair> pairs, string unit, double leastSwing)
    {
        Check count = Check.AtLeast(
            "samples beside the reference", pairs.Count, "", 1000, 200,
            "Record the sensor and the reference together for longer, and within the sensor's range.");
        if (count.Refuses)
        {
            return new(sensor, null, [count]);
        }

        Check swing = Check.AtLeast(
            "swing on the least moved axis", LeastSwing(pairs), unit, 3 * leastSwing, leastSwing,
            "The motion leaves an axis out. Turn and tilt the sensor about all three.");
        if (swing.Refuses)
        {
            return new(sensor, null, [count, swing]);
        }

        TriadModel model = Solve(pairs);
        Check error = Check.AtMost(
            "unexplained motion", 100 * Unexplained(pairs, model), "%", 3, 10,
            "Sensor and reference did not make the same motion. Fix them rigidly, close together, and move smoothly.");
        return new(sensor, model, [count, swing, error, .. CommonChecks.Shape(model)]);
    }

    private static TriadModel Solve(List<Pair> pairs)
    {
        Vec3 reading = pairs.ConvertAll(pair => pair.Reading).Mean(), truth = pairs.ConvertAll(p => p.Truth).Mean();
        Matrix3 matrix = Moment(pairs, pair => pair.Truth - truth, pair => pair.Reading - reading)
            * Moment(pairs, pair => pair.Reading - reading, pair => pair.Reading - reading).Inverse;
        return new(matrix, reading - matrix.Inverse * truth);
    }

    /// <summary>The mean of a · bᵀ.</summary>
    private static Matrix3 Moment(List<Pair> pairs, Func<Pair, Vec3> a, Func<Pair, Vec3> b) => pairs
        .Select(pair => (A: a(pair), B: b(pair)))
        .Aggregate(default(Matrix3), (sum, v) => sum + new Matrix3(v.B * v.A.X, v.B * v.A.Y, v.B * v.A.Z))
        * (1.0 / pairs.Count);

    private static double LeastSwing(List<Pair> pairs)
    {
        Vec3 mean = pairs.ConvertAll(pair => pair.Truth).Mean();
        return Math.Sqrt(Moment(pairs, pair => pair.Truth - mean, pair => pair.Truth - mean).ToMatrix().Svd().S[2]);
    }

    private static double Unexplained(List<Pair> pairs, TriadModel model)
    {
        List<Vec3> truths = pairs.ConvertAll(pair => pair.Truth);
        return pairs.Select(pair => model.Apply(pair.Reading) - pair.Truth).RmsFrom(Vec3.Zero)
            / truths.RmsFrom(truths.Mean());
    }

    /// <summary>The size of the rate on an even grid, less its mean. It does not depend on the frame.</summary>
    private static Complex[] Speeds(double[] timeS, IReadOnlyList<Vec3> rates, int length)
    {
        Vec3 zero = rates.Where(rate => rate.IsFinite).ToArray().Median();
        double stepS = Timing.TypicalStepS(timeS);
        double[] speeds = [.. Enumerable.Range(0, GridCount(timeS))
            .Select(at => (At(timeS, stepS, rates, timeS[0] + at * GridS) - zero).Length)];
        double mean = speeds.Where(double.IsFinite).Mean();
        return [.. Enumerable.Range(0, length)
            .Select(at => new Complex(at < speeds.Length && double.IsFinite(speeds[at]) ? speeds[at] - mean : 0, 0))];
    }

    private static int GridCount(double[] timeS) => timeS[^1] - timeS[0] <= LongestS
        ? (int)((timeS[^1] - timeS[0]) / GridS) + 1
        : throw new InputException("The sensor's or the reference's time spans over two hours; cut it to the motion.");

    private static Vec3 At(double[] timeS, double stepS, IReadOnlyList<Vec3> values, double atS) =>
        Bracket.Around(timeS, stepS, atS) is { Flags: SampleFlags.None } around
            ? Vec3.Lerp(values[around.Before], values[around.After], around.Fraction)
            : Vec3.NaN;

    /// <summary>What to add to the sensor's time to get the reference's.</summary>
    private double OffsetS(bool[] clipped)
    {
        double Cost(double offsetS) => Pairs(_raw.Gyro!, reference.GyroRadPerS!, clipped, offsetS)
            is { Count: > 100 } pairs && Unexplained(pairs, Solve(pairs)) is < 1 and var share ? share : 1;
        double roughS = RoughOffsetsS().DefaultIfEmpty().MinBy(Cost);
        double[] scanS = Generate.LinearSpaced(9, roughS - 2 * GridS, roughS + 2 * GridS);
        double nearS = scanS.MinBy(Cost), stepS = scanS[1] - scanS[0];

        // Around its least, the squared cost is a parabola.
        double[] costs = [.. ((int[])[-1, 0, 1]).Select(side => Math.Pow(Cost(nearS + side * stepS), 2))];
        double bend = costs[0] - 2 * costs[1] + costs[2];
        return nearS + (bend > 0 ? stepS * Math.Clamp((costs[0] - costs[2]) / (2 * bend), -1, 1) : 0);
    }

    private IEnumerable<double> RoughOffsetsS()
    {
        int referenceCount = GridCount(reference.TimeS);
        int length = (referenceCount + GridCount(_raw.TimeS)).CeilingToPowerOfTwo();
        Complex[] theirs = Speeds(reference.TimeS, reference.GyroRadPerS!, length);
        Complex[] ours = Speeds(_raw.TimeS, _raw.Gyro!, length);
        Fourier.Forward(theirs);
        Fourier.Forward(ours);
        Complex[] match = [.. theirs.Zip(ours, (a, b) => a * Complex.Conjugate(b))];
        Fourier.Inverse(match);
        double Match(int lag) => match[(lag + length) % length].Real;
        return Enumerable.Range(referenceCount - length, length)
            .Where(lag => Match(lag) > Match(lag - 1) && Match(lag) >= Match(lag + 1))
            .OrderByDescending(Match).Take(PeaksTried)
            .Select(lag => reference.TimeS[0] - _raw.TimeS[0] + lag * GridS);
    }

    private List<Pair> Pairs(Vec3[] readings, IReadOnlyList<Vec3> truths, bool[] clipped, double offsetS) =>
    [
        .. from row in Enumerable.Range(0, readings.Length)
           let truth = At(reference.TimeS, _referenceStepS, truths, _raw.TimeS[row] + offsetS)
           where truth.IsFinite && !clipped[row]
           select new Pair(readings[row], truth),
    ];

    private readonly record struct Pair(Vec3 Reading, Vec3 Truth);
}
