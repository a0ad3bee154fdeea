using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Gait.Paths;

/// <summary>The samples, both ends included, of one rest.</summary>
/// <param name="IsLinked">Whether the way here from the rest before can be integrated.</param>
internal readonly record struct Stance(int First, int Last, int Stillest, bool IsLinked = false);

/// <summary>
/// Finds where a foot is planted. Quiet is judged against the movement around it, since a runner's stance is livelier
/// than a shuffler's swing.
/// </summary>
internal sealed class Stances
{
    private const double Mps2PerRadPerS = 3;
    private const double SmoothingS = 0.08;
    private const double PeakReachS = 0.7;

    // The bounds of the activity that counts as quiet.
    private const double AlwaysQuietRadPerS = 0.4, NeverQuietRadPerS = 3;

    private const double ShortestSwingS = 0.12;

    /// <summary>The error of a position grows with the cube of the time since the last rest.</summary>
    private const double LongestSwingS = 3;

    private readonly PathSamples _samples;
    private readonly double[] _timeS;
    private readonly List<Stance> _stances = [];

    public Stances(PathSamples samples, Wear wear)
    {
        (_samples, _timeS) = (samples, samples.TimeS);
        ActivityRadPerS = Activity();
        foreach ((int first, int last) in QuietRuns(wear))
        {
            Add(Trimmed(first, last));
        }

        All = _stances.ConvertAll(stance => BeforeLifting(stance, wear.LiftingShare));
    }

    /// <summary>Turning and acceleration in one figure: their root mean square around each sample.</summary>
    public double[] ActivityRadPerS { get; }

    public IReadOnlyList<Stance> All { get; }

    private double[] Activity()
    {
        Vec3 restingMps2 = RestingForceMps2();
        double[] sums = new double[_samples.Count + 1], activity = new double[_samples.Count];
        for (int sample = 0; sample < _samples.Count; sample++)
        {
            sums[sample + 1] = sums[sample] + _samples.RateRadPerS(sample).LengthSquared
                + ((_samples.WorldForceMps2(sample) - restingMps2) / Mps2PerRadPerS).LengthSquared;
        }

        int reach = SamplesIn(SmoothingS / 2);
        for (int sample = 0; sample < _samples.Count; sample++)
        {
            int from = Math.Max(sample - reach, 0), to = Math.Min(sample + reach + 1, _samples.Count);
            activity[sample] = Math.Sqrt((sums[to] - sums[from]) / (to - from));
        }

        return activity;
    }

    /// <summary>An uncalibrated accelerometer can be wrong by more than a slow foot accelerates.</summary>
    private Vec3 RestingForceMps2()
    {
        double medianMps2 = Enumerable.Range(0, _samples.Count)
            .Where(sample => _samples.RateRadPerS(sample).Length < AlwaysQuietRadPerS)
            .Select(sample => _samples.WorldForceMps2(sample).Z)
            .Median();
        bool isPlausible = Math.Abs(medianMps2 / World.GravityMps2 - 1) < 0.2;
        return isPlausible ? Vec3.UnitZ * medianMps2 : World.RestingForceMps2;
    }

    private IEnumerable<(int First, int Last)> QuietRuns(Wear wear)
    {
        const int BinsInReach = 7;
        int binSize = SamplesIn(PeakReachS / BinsInReach);
        double[] peaks = [.. ActivityRadPerS.Chunk(binSize).Select(bin => bin.Max())];
        double[] limits = [.. peaks.Select((_, bin) => Math.Clamp(
            wear.RestingShare
                * peaks[Math.Max(bin - BinsInReach, 0)..Math.Min(bin + BinsInReach + 1, peaks.Length)].Max(),
            AlwaysQuietRadPerS,
            NeverQuietRadPerS))];
        for (int first = 0, sample = 0; sample <= _samples.Count; sample++)
        {
            // The samples beside a gap belong to no rest, so that the path has a row in which to be unknown.
            if (sample < _samples.Count && ActivityRadPerS[sample] < limits[sample / binSize]
                && !_samples.FollowsGap(sample) && !_samples.FollowsGap(sample + 1))
            {
                continue;
            }

            if (sample > first && _timeS[sample - 1] - _timeS[first] + _samples.TypicalStepS > wear.ShortestRestS)
            {
                yield return (first, sample - 1);
            }

            first = sample + 1;
        }
    }

    /// <summary>Leaves out the ends, in which the foot still settles or already lifts.</summary>
    private Stance Trimmed(int first, int last)
    {
        const double MostOverStillest = 2.5;
        int stillest = Enumerable.Range(first, last - first + 1).MinBy(sample => ActivityRadPerS[sample]);
        double limit = Math.Max(MostOverStillest * ActivityRadPerS[stillest], AlwaysQuietRadPerS);
        return new Stance(
            Array.FindIndex(ActivityRadPerS, first, activity => activity <= limit),
            Array.FindLastIndex(ActivityRadPerS, last, activity => activity <= limit),
            stillest);
    }

    private Stance BeforeLifting(Stance stance, double liftingShare)
    {
        const double LongestStanceS = 0.6;
        int last = stance.Last - (int)(liftingShare * Math.Min(stance.Last - stance.First, SamplesIn(LongestStanceS)));
        return stance with { Last = last, Stillest = Math.Min(stance.Stillest, last) };
    }

    private void Add(Stance next)
    {
        if (_stances is not [.., var before] || !CanIntegrate(before.Last, next.First))
        {
            _stances.Add(next);
            return;
        }

        if (IsCoasting(before, next))
        {
            return;
        }

        if (_timeS[next.First] - _timeS[before.Last] < ShortestSwingS)
        {
            int stillest = (IsStiller(next, before) ? next : before).Stillest;
            _stances[^1] = before with { Last = next.Last, Stillest = stillest };
        }
        else
        {
            _stances.Add(next with { IsLinked = true });
        }
    }

    private bool IsStiller(Stance one, Stance other) =>
        ActivityRadPerS[one.Stillest] < ActivityRadPerS[other.Stillest];

    private bool CanIntegrate(int from, int to) =>
        _timeS[to] - _timeS[from] <= LongestSwingS && !Enumerable.Range(from + 1, to - from).Any(_samples.FollowsGap);

    /// <summary>A foot that slides is quiet in mid-swing too, but it has sped up and not yet slowed down.</summary>
    private bool IsCoasting(Stance before, Stance next)
    {
        const double LongestCoastS = 0.4, LongestSpeedingUpS = 1, SlowestCoastMps = 0.15, KeptShare = 0.6;
        if (IsStiller(next, before) || _timeS[next.Last] - _timeS[next.First] > LongestCoastS
            || _timeS[next.First] - _timeS[before.Last] > LongestSpeedingUpS)
        {
            return false;
        }

        Vec3 velocityMps = Vec3.Zero;
        double fastestMps = 0;
        for (int sample = before.Last + 1; sample <= next.Stillest; sample++)
        {
            velocityMps += _samples.WorldForceMps2(sample).Across(Vec3.UnitZ) * (_timeS[sample] - _timeS[sample - 1]);
            fastestMps = Math.Max(fastestMps, velocityMps.Length);
        }

        return velocityMps.Length > Math.Max(SlowestCoastMps, KeptShare * fastestMps);
    }

    private int SamplesIn(double spanS) => (int)Math.Clamp(Math.Round(spanS / _samples.TypicalStepS), 1, 1000);
}
