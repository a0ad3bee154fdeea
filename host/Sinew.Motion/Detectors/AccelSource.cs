using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors;

/// <summary>An accelerometer of any rate, read on the detectors' even clock.</summary>
internal sealed class AccelSource
{
    // A little under 20 Hz, which a sensor that is meant to have that rate may well give.
    public const double SlowestHz = 19;

    private readonly IReadOnlyList<Vec3> _accelMps2;
    private readonly double _stepS;

    private AccelSource(Segment segment, double[] stampsS, IReadOnlyList<Vec3> accelMps2)
    {
        (Segment, _accelMps2) = (segment, accelMps2);
        (TimeS, _stepS) = SampleTimes.From(stampsS);
    }

    public Segment Segment { get; }

    public double[] TimeS { get; }

    public double RateHz => 1 / _stepS;

    public static IEnumerable<AccelSource> Among(IEnumerable<ImuTrack> tracks) =>
        from track in tracks
        where track.Segment?.IsInChain() == true && track.AccelMps2 is not null
        select new AccelSource(track.Segment!.Value, track.TimeS, track.AccelMps2!);

    public Vec3 At(double atS)
    {
        if (Bracket.Around(TimeS, _stepS, atS) is not var (before, after, fraction, _))
        {
            return Vec3.NaN;
        }

        // A faster sensor is averaged over the frame, or its vibration would fold down among the body's frequencies.
        int reach = (int)Math.Round((AccelFrame.StepS / _stepS - 1) / 2);
        Vec3 sumMps2 = Vec3.Zero;
        for (int shift = -reach; shift <= reach; shift++)
        {
            sumMps2 += Vec3.Lerp(Reading(before + shift), Reading(after + shift), fraction);
        }

        return sumMps2 / (2 * reach + 1);
    }

    // Some loggers write zeros for a lost sample, which would pass for free fall.
    private Vec3 Reading(int row) =>
        _accelMps2[Math.Clamp(row, 0, TimeS.Length - 1)] is var reading && reading != Vec3.Zero
            ? reading
            : Vec3.NaN;
}
