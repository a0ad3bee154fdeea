using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>
/// An orientation for the whole recording that follows the gyro, but is levelled at the end of each block. Its heading
/// is the gyro's alone, from an arbitrary start.
/// </summary>
internal sealed class LevelledPath
{
    /// <summary>Long enough to average out a stride, and short enough to bear a large bias.</summary>
    private const double FirstGuessReachS = 1.5;

    private readonly Readings _readings;
    private readonly Block[] _blocks;
    private readonly Quat[] _turns;

    /// <summary>Starts from a rough guess: a perfect gyro, and up where the specific force points on average.</summary>
    public LevelledPath(DividedTrack track)
    {
        (_readings, _blocks) = (track.Readings, track.Blocks);
        _turns = new Quat[_readings.Count];
        GyroErrors = new GyroError[_blocks.Length];
        Motions = new BlockMotion[_blocks.Length];
        Attitudes = new Quat[_blocks.Length + 1];
        LevellingsRad = new Vec3[_blocks.Length];
        Integrate();
        Chain(GuessUps());
    }

    public GyroError[] GyroErrors { get; }

    public BlockMotion[] Motions { get; }

    /// <summary>Sensor to world at the start of each block, and at the end of the last.</summary>
    public Quat[] Attitudes { get; }

    /// <summary>The turn about a level axis by which each block departs from the gyro.</summary>
    public Vec3[] LevellingsRad { get; }

    /// <summary>Lays the path anew, with the present <see cref="GyroErrors"/>.</summary>
    /// <param name="ups">For each attitude, up in the sensor's frame.</param>
    public void Revise(Vec3[] ups)
    {
        Integrate();
        Chain(ups);
    }

    /// <summary>Sensor to world at every sample, with each block's levelling spread evenly. Call it once.</summary>
    public Quat[] Finish()
    {
        _turns[0] = Attitudes[0];
        for (int index = 0; index < _blocks.Length; index++)
        {
            ref readonly Block block = ref _blocks[index];
            Quat share = Quat.FromRotationVector(LevellingsRad[index] / (block.Last - block.First));
            Quat start = Attitudes[index];
            for (int sample = block.First + 1; sample <= block.Last; sample++)
            {
                start = share * start;
                _turns[sample] = start * _turns[sample];
            }
        }

        return _turns;
    }

    private void Integrate()
    {
        for (int index = 0; index < _blocks.Length; index++)
        {
            Motions[index] = Strapdown.Integrate(_readings, _blocks[index], GyroErrors[index], _turns);
        }
    }

    private void Chain(Vec3[] ups)
    {
        Attitudes[0] = Quat.FromRotationVector(Upright.Levelling(ups[0]));
        for (int index = 0; index < _blocks.Length; index++)
        {
            Quat carried = Attitudes[index] * Motions[index].Turn;
            LevellingsRad[index] = Upright.Levelling(carried.Rotate(ups[index + 1]));
            Attitudes[index + 1] = (Quat.FromRotationVector(LevellingsRad[index]) * carried).Normalized();
        }
    }

    /// <summary>Averages the specific force in a frame that the gyro holds still.</summary>
    private Vec3[] GuessUps()
    {
        var toHeld = new Quat[Attitudes.Length];
        var gainsMps = new Vec3[_blocks.Length];
        toHeld[0] = Quat.Identity;
        for (int index = 0; index < _blocks.Length; index++)
        {
            gainsMps[index] = toHeld[index].Rotate(Motions[index].GainMps);
            toHeld[index + 1] = toHeld[index] * Motions[index].Turn;
        }

        Vec3[] means = LocalMean.Of(gainsMps, _blocks, FirstGuessReachS);
        var ups = new Vec3[Attitudes.Length];
        for (int index = 0; index < ups.Length; index++)
        {
            ups[index] = Block.MeasuredBeside(_blocks, index) is { } block
                ? toHeld[index].RotateBack(means[block])
                : _readings.AccelMps2(index == 0 ? 0 : _blocks[index - 1].Last);
        }

        return ups;
    }
}
