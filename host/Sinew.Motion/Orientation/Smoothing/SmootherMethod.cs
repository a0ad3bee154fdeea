using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>Orientation from the whole recording: first tilt from the gyro and accelerometer, then heading.</summary>
internal sealed class SmootherMethod(SmootherSettings? settings = null) : IOrientationMethod
{
    /// <summary>This near to where the gyro's thread begins or ends, a moving sensor's tilt is less sure.</summary>
    private const double SettlingS = 1;

    private readonly SmootherSettings _settings = settings ?? new SmootherSettings();

    public string Name => "smooth";

    /// <exception cref="InputException">The track has no gyro or no accelerometer.</exception>
    public OrientationTrack Estimate(ImuTrack track)
    {
        var readings = new Readings(track);
        return readings.ForEveryRow(readings.Count > 0 ? Smooth(new(readings)) : new OrientationTrack([], []));
    }

    private OrientationTrack Smooth(DividedTrack track)
    {
        LevelledPath path = TiltProblem.Solve(track, _settings);
        Quat[] sensorToWorld = path.Finish();
        var flags = new SampleFlags[sensorToWorld.Length];
        FlagSettling(track, flags);

        FieldMean[] means = FieldMean.Of(track, path.GyroErrors, sensorToWorld, _settings.FieldTolerance);
        if (Array.Exists(means, mean => mean.IsRead))
        {
            var heading = HeadingProblem.Solve(track, means, _settings);
            TurnToNorth(track.Blocks, heading.HeadingsRad, sensorToWorld);
            Flag(track.Blocks, heading.Disturbances.IsDisturbed, SampleFlags.MagneticDisturbance, flags);
        }
        else if (track.Readings.Field(0) is { IsFinite: true } onlyField)
        {
            Quat toNorth = Quat.AboutZ(Upright.BearingRad(sensorToWorld[0].Rotate(onlyField)));
            sensorToWorld = Array.ConvertAll(sensorToWorld, levelled => toNorth * levelled);
        }

        return new OrientationTrack(sensorToWorld, flags);
    }

    private static void TurnToNorth(Block[] blocks, double[] headingsRad, Quat[] sensorToWorld)
    {
        sensorToWorld[0] = Quat.AboutZ(headingsRad[0]) * sensorToWorld[0];
        for (int index = 0; index < blocks.Length; index++)
        {
            ref readonly Block block = ref blocks[index];
            Quat turn = Quat.AboutZ(headingsRad[index]);
            Quat share = Quat.AboutZ((headingsRad[index + 1] - headingsRad[index]) / (block.Last - block.First));
            for (int sample = block.First + 1; sample <= block.Last; sample++)
            {
                turn *= share;
                sensorToWorld[sample] = turn * sensorToWorld[sample];
            }
        }
    }

    private static void FlagSettling(DividedTrack track, SampleFlags[] flags)
    {
        Block[] blocks = track.Blocks;
        bool[] isNearBreak = new bool[blocks.Length];
        Sweep(start: 0, direction: 1);
        Sweep(start: blocks.Length - 1, direction: -1);
        Flag(blocks, index => isNearBreak[index] && !track.Rest[index], SampleFlags.Settling, flags);
        flags[0] |= blocks.Length == 0 ? SampleFlags.Settling : SampleFlags.None;

        void Sweep(int start, int direction)
        {
            double sinceS = 0;
            for (int index = start; index >= 0 && index < blocks.Length; index += direction)
            {
                bool isBreak = blocks[index].IsGap || blocks[index].GyroMayHaveClipped;
                isNearBreak[index] |= isBreak || sinceS < SettlingS;
                sinceS = isBreak ? 0 : sinceS + blocks[index].DurationS;
            }
        }
    }

    private static void Flag(Block[] blocks, Func<int, bool> applies, SampleFlags flag, SampleFlags[] flags)
    {
        for (int index = 0; index < blocks.Length; index++)
        {
            if (applies(index))
            {
                int first = index == 0 ? 0 : blocks[index].First + 1;
                foreach (ref SampleFlags sample in flags.AsSpan(first..(blocks[index].Last + 1)))
                {
                    sample |= flag;
                }
            }
        }
    }
}
