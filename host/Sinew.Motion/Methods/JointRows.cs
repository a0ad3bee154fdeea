using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Methods;

/// <summary>The sensors on both sides of one joint at the same instants, each in its own frame.</summary>
internal sealed record JointRows(double[] TimeS, RigidMotion[] Upper, RigidMotion[] Lower)
{
    private const double StillRadPerS = 0.25;

    public static JointRows Of(BodySignals signals, Segment lower, double[] instantsS) => new(
        instantsS,
        Array.ConvertAll(instantsS, signals.Sensors[lower.Parent()].At),
        Array.ConvertAll(instantsS, signals.Sensors[lower].At));

    /// <summary>The rows of the second with the least turning; null if the sensors are not still even then.</summary>
    public Range? QuietestSecond()
    {
        int length = Array.FindIndex(TimeS, atS => atS >= TimeS[0] + 1);
        if (length < 0)
        {
            return null;
        }

        double[] speeds = [.. Upper.Zip(Lower, (upper, lower) => Math.Max(Speed(upper), Speed(lower)))];
        return Enumerable.Range(0, speeds.Length - length + 1)
            .Select(first => new ArraySegment<double>(speeds, first, length))
            .Where(second => second.All(speed => speed < StillRadPerS))
            .OrderBy(second => second.Sum())
            .Select(second => (Range?)(second.Offset..(second.Offset + length)))
            .FirstOrDefault();

        static double Speed(RigidMotion motion) => motion.RateRadPerS.Length;
    }

    /// <summary>The same rows with rates and forces low-passed, without delay.</summary>
    public JointRows Smoothed(double cutoffHz)
    {
        double stepS = Timing.TypicalStepS(TimeS);
        return this with { Upper = Smooth(Upper), Lower = Smooth(Lower) };

        RigidMotion[] Smooth(RigidMotion[] rows)
        {
            Vec3[] rates = LowPass.BothWays(Array.ConvertAll(rows, row => row.RateRadPerS), cutoffHz, stepS);
            Vec3[] forces = LowPass.BothWays(Array.ConvertAll(rows, row => row.ForceMps2), cutoffHz, stepS);
            return [.. rows.Select((motion, row) => motion with { RateRadPerS = rates[row], ForceMps2 = forces[row] })];
        }
    }

    /// <summary>The same rows less each gyro's mean in the quietest second, if there is one.</summary>
    public JointRows WithGyrosZeroed()
    {
        return QuietestSecond() is { } still ? this with { Upper = Zeroed(Upper), Lower = Zeroed(Lower) } : this;

        RigidMotion[] Zeroed(RigidMotion[] rows)
        {
            Vec3 bias = rows[still].Aggregate(Vec3.Zero, (sum, row) => sum + row.RateRadPerS) / rows[still].Length;
            return Array.ConvertAll(rows, row => row with { RateRadPerS = row.RateRadPerS - bias });
        }
    }
}
