using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation.Slajpah;

/// <summary>Šlajpah's filter on a lone sensor, which turns about a joint that does not accelerate.</summary>
internal sealed class SlajpahMethod : IOrientationMethod
{
    /// <summary>The first orientation and the reference field are means over this time.</summary>
    private const double StartS = 1;

    /// <summary>The filter expects a field with every sample, so a slower magnetometer's is held this long.</summary>
    internal const double LongestHoldS = 0.15;

    public string Name => "slajpah";

    /// <summary>From the joint to the sensor, in the sensor's frame. Zero expects gravity alone.</summary>
    public Vec3 LeverArmM { get; init; }

    /// <summary>The 24 states of the magnetic compensation, or else the plain 18.</summary>
    public bool Compensates { get; init; } = true;

    /// <exception cref="InputException">The track has no gyro or no accelerometer.</exception>
    public OrientationTrack Estimate(ImuTrack track)
    {
        var readings = new Readings(track);
        (Quat[] toWorld, SampleFlags[] flags) = (new Quat[readings.Count], new SampleFlags[readings.Count]);
        for (int first = 0; first < readings.Count;)
        {
            first = Run(readings, first, toWorld, flags);
        }

        return readings.ForEveryRow(new(toWorld, flags));
    }

    /// <summary>Starts a filter and follows it until a gap or divergence. Returns where to start anew.</summary>
    private int Run(Readings readings, int first, Quat[] toWorld, SampleFlags[] flags)
    {
        Quat guess = first > 0 ? toWorld[first - 1] : Quat.Identity;
        (Quat start, Vec3 referenceField) = Start(readings, first, guess);
        SegmentInput input = InputAt(readings, first, readings.Field(first));
        var filter = new SegmentFilter(readings.TypicalStepS, input, start, referenceField, Compensates);
        (toWorld[first], flags[first]) = (start, SampleFlags.Settling);

        double filterTimeS = readings.TimeS(first);
        int sample = first + 1, lastField = first;
        for (; sample < readings.Count && !readings.FollowsGap(sample); sample++)
        {
            double timeS = readings.TimeS(sample);
            lastField = readings.Field(sample).IsFinite ? sample : lastField;
            Vec3 field = timeS - readings.TimeS(lastField) < LongestHoldS ? readings.Field(lastField) : Vec3.NaN;

            // The filter keeps an even step: a late sample takes several, and an early one may take none.
            int steps = (int)Math.Clamp(Math.Round((timeS - filterTimeS) / readings.TypicalStepS), 0, 1000);
            filterTimeS += steps * readings.TypicalStepS;
            input = Approach(filter, input, InputAt(readings, sample, field), steps);
            if (!filter.SensorToWorld.IsFinite)
            {
                break;
            }

            toWorld[sample] = filter.SensorToWorld;
            flags[sample] = (timeS - readings.TimeS(first) < StartS ? SampleFlags.Settling : SampleFlags.None)
                | (filter.IsMagneticallyDisturbed ? SampleFlags.MagneticDisturbance : SampleFlags.None);
        }

        return sample;
    }

    private SegmentInput InputAt(Readings readings, int sample, Vec3 field) =>
        new(readings.GyroRadPerS(sample), readings.AccelMps2(sample), field) { LeverArmM = LeverArmM };

    private static SegmentInput Approach(SegmentFilter filter, SegmentInput from, SegmentInput to, int steps)
    {
        for (int step = 1; step <= steps; step++)
        {
            filter.Update(to with
            {
                GyroRadPerS = Vec3.Lerp(from.GyroRadPerS, to.GyroRadPerS, (double)step / steps),
                AccelMps2 = Vec3.Lerp(from.AccelMps2, to.AccelMps2, (double)step / steps),
            });
        }

        return to;
    }

    /// <summary>
    /// Up is along the mean specific force and north towards the mean field. The readings are carried back to the
    /// first sample by the gyro, which changes nothing in the still start that the method assumes.
    /// </summary>
    /// <param name="guess">Supplies the heading when there is no field.</param>
    private static (Quat SensorToWorld, Vec3 ReferenceFieldWorld) Start(Readings readings, int first, Quat guess)
    {
        Quat carried = guess;
        Vec3 force = Vec3.Zero, field = Vec3.Zero;
        int fieldCount = 0;
        for (int sample = first; sample < readings.Count; sample++)
        {
            if (sample > first)
            {
                if (readings.FollowsGap(sample) || readings.TimeS(sample) > readings.TimeS(first) + StartS)
                {
                    break;
                }

                carried *= Quat.FromRotationVector(readings.GyroRadPerS(sample) * readings.StepS(sample));
            }

            force += carried.Rotate(readings.AccelMps2(sample));
            if (readings.Field(sample) is { IsFinite: true } reading)
            {
                (field, fieldCount) = (field + carried.Rotate(reading), fieldCount + 1);
            }
        }

        Quat turn = Quat.FromRotationVector(Upright.Levelling(force));
        turn = fieldCount > 0 ? Quat.AboutZ(Upright.BearingRad(turn.Rotate(field))) * turn : turn;
        return (turn * guess, turn.Rotate(field) / fieldCount);
    }
}
