using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>
/// Finds the tilt, and the errors of the gyro and accelerometer, that keep the horizontal velocity smallest. The model
/// is linear about the present guess, and is solved again about each better one. The magnetometer has no part in it.
/// </summary>
internal sealed class TiltProblem : ILinearModel
{
    // The states. Tilt is the small turn about east and north that the guess still needs.
    private const int Tilt = 0, Velocity = 2, Bias = 4, Gain = 7, AccelBias = 16, AccelDelay = 19, StateCount = 20;

    private readonly Readings _readings;
    private readonly Block[] _blocks;
    private readonly double[] _rest;
    private readonly SmootherSettings _settings;
    private readonly Quat[] _turns;
    private readonly BlockMotion[] _motions;
    private readonly GyroError[] _gyroErrors;

    /// <summary>The guess at the start of each block and at the end of the last.</summary>
    private readonly Quat[] _attitudes;

    /// <summary>The level turn by which the guess departs from the gyro in each block.</summary>
    private readonly Vec3[] _departuresRad;

    private double[] _meanSquareSpeeds;

    public TiltProblem(Readings readings, Block[] blocks, double[] rest, SmootherSettings settings)
    {
        (_readings, _blocks, _rest, _settings) = (readings, blocks, rest, settings);
        _turns = new Quat[readings.Count];
        _motions = new BlockMotion[blocks.Length];
        _gyroErrors = new GyroError[blocks.Length];
        _attitudes = new Quat[blocks.Length + 1];
        _departuresRad = new Vec3[blocks.Length];
        _meanSquareSpeeds = new double[blocks.Length];
        Array.Fill(_meanSquareSpeeds, Square(settings.SpeedFirst));

        Prior = new double[StateCount];
        Prior.AsSpan(Tilt, 2).Fill(1);
        Prior.AsSpan(Velocity, 2).Fill(3);
        Prior.AsSpan(Bias, 3).Fill(settings.BiasPrior);
        Prior.AsSpan(Gain, 9).Fill(settings.Gain);
        Prior.AsSpan(AccelBias, 3).Fill(settings.AccelBias);
        Prior[AccelDelay] = settings.AccelDelay;
    }

    public int StepCount => _blocks.Length;

    public double[] Prior { get; }

    /// <summary>Sensor to world at each sample, with a heading that follows the gyro from an arbitrary start.</summary>
    public Quat[] Solve()
    {
        Integrate();
        Chain(GuessUps());
        var smoother = new KalmanSmoother(this, drivenCount: Bias);
        for (int pass = 0; pass < _settings.Passes; pass++)
        {
            smoother.Solve();
            Adopt(smoother);
        }

        return AtEverySample();
    }

    public Vec3 BiasRadPerS(int block) => _gyroErrors[block].BiasRadPerS;

    public void Describe(int index, LinearStep step)
    {
        ref readonly Block block = ref _blocks[index];
        step.NoiseVariance.AsSpan(Bias, 3).Fill(Square(_settings.BiasWalk) * Math.Min(block.DurationS, 1e4));
        step.Input[Tilt] = -_departuresRad[index].X;
        step.Input[Tilt + 1] = -_departuresRad[index].Y;
        if (block.IsGap)
        {
            step.NoiseVariance.AsSpan(Tilt, 2).Fill(1);
            step.NoiseVariance.AsSpan(Velocity, 2).Fill(9);
            return;
        }

        ref readonly BlockMotion motion = ref _motions[index];
        ref readonly GyroError error = ref _gyroErrors[index];
        Quat start = _attitudes[index], middle = start * motion.MeanTurn;
        Vec3 rate = block.GyroRadPerS - error.BiasRadPerS;
        Vec3 gain = start.Rotate(motion.GainMps), meanGain = start.Rotate(motion.MeanGainMps);
        Vec3 perDelay = start.Rotate(motion.GainPerDelayMps2);
        double speedVariance = (Square(_settings.SpeedFloor) + _meanSquareSpeeds[index] * _settings.SpeedTime) / block.DurationS;
        for (int axis = 0; axis < 2; axis++)
        {
            Vec3 along = middle.RotateBack(axis == 0 ? Vec3.UnitX : Vec3.UnitY) * block.DurationS;
            Span<double> tilt = step.Coupling(Tilt + axis);
            tilt.Put(Bias, -along);
            tilt.Put(Gain, -along.X * rate);
            tilt.Put(Gain + 3, -along.Y * rate);
            tilt.Put(Gain + 6, -along.Z * rate);
            step.Input[Tilt + axis] += along.Dot(block.GyroRadPerS - error.Correct(block.GyroRadPerS));

            // A tilt about north spills the upward force to the east, and one about east spills it to the south.
            (int spilling, double sign) = axis == 0 ? (Tilt + 1, 1) : (Tilt, -1);
            Span<double> velocity = step.Coupling(Velocity + axis);
            velocity[spilling] = sign * gain.Z;
            velocity.Put(AccelBias, -along);
            velocity[AccelDelay] = -perDelay[axis];
            step.Input[Velocity + axis] = gain[axis];

            Span<double> row = step.Observe(-meanGain[axis], speedVariance);
            row[Velocity + axis] = 1;
            row[spilling] = sign * meanGain.Z;
        }

        step.NoiseVariance.AsSpan(Tilt, 2).Fill(
            (Square(_settings.GyroNoise) + Square(_settings.RateNoise) * (rate.LengthSquared + block.GyroVariance)) * block.DurationS
            + Square(_settings.TurnRough) * block.TurnRoughnessRad2 + Square(0.3 * block.ClippedTurnRad));
        step.NoiseVariance.AsSpan(Velocity, 2).Fill(
            Square(_settings.AccelNoise) * block.DurationS + Square(_settings.ForceRough) * block.ForceRoughness
            + Square(0.3 * block.ClippedSpeedMps));
        if (!double.IsNaN(_rest[index]))
        {
            double variance = (Square(_settings.RestFloor) + _rest[index] * _settings.RestTime) / block.DurationS;
            for (int axis = 0; axis < 3; axis++)
            {
                step.Observe(block.GyroRadPerS[axis], variance)[Bias + axis] = 1;
            }
        }
    }

    private void Integrate()
    {
        for (int index = 0; index < _blocks.Length; index++)
        {
            _motions[index] = Strapdown.Integrate(_readings, _blocks[index], _gyroErrors[index], _turns);
        }
    }

    /// <summary>Up is roughly where the specific force points, when averaged in a frame that the gyro holds still.</summary>
    private Vec3[] GuessUps()
    {
        var held = new Quat[_blocks.Length + 1];
        var forces = new Vec3[_blocks.Length];
        held[0] = Quat.Identity;
        for (int index = 0; index < _blocks.Length; index++)
        {
            forces[index] = held[index].Rotate(_motions[index].GainMps);
            held[index + 1] = held[index] * _motions[index].Turn;
        }

        Vec3[] means = LocalMean.Of(forces, _blocks, 1.5);
        var ups = new Vec3[held.Length];
        for (int index = 0; index < ups.Length; index++)
        {
            int block = index < _blocks.Length && !_blocks[index].IsGap ? index : index - 1;
            ups[index] = block >= 0 && !_blocks[block].IsGap ? held[index].RotateBack(means[block])
                : _readings.AccelMps2(index == 0 ? 0 : _blocks[block].Last);
        }

        return ups;
    }

    /// <summary>Follows the gyro from block to block, and levels each result by the given up in the sensor frame.</summary>
    private void Chain(Vec3[] ups)
    {
        _attitudes[0] = Quat.FromRotationVector(Levelling(ups[0]));
        for (int index = 0; index < _blocks.Length; index++)
        {
            Quat carried = _attitudes[index] * _motions[index].Turn;
            _departuresRad[index] = Levelling(carried.Rotate(ups[index + 1]));
            _attitudes[index + 1] = (Strapdown.SmallTurn(_departuresRad[index]) * carried).Normalized();
        }
    }

    private void Adopt(KalmanSmoother states)
    {
        var ups = new Vec3[_attitudes.Length];
        for (int index = 0; index < ups.Length; index++)
        {
            ReadOnlySpan<double> state = states[index];
            Quat attitude = Strapdown.SmallTurn(new Vec3(state[Tilt], state[Tilt + 1], 0)) * _attitudes[index];
            ups[index] = attitude.RotateBack(Vec3.UnitZ);
            if (index < _blocks.Length)
            {
                _gyroErrors[index] = new GyroError(
                    state.Vec3At(Bias), state.Vec3At(Gain), state.Vec3At(Gain + 3), state.Vec3At(Gain + 6));
                Vec3 meanGain = attitude.Rotate(_motions[index].MeanGainMps);
                _meanSquareSpeeds[index] = Square(state[Velocity] + meanGain.X) + Square(state[Velocity + 1] + meanGain.Y);
            }
        }

        _meanSquareSpeeds = LocalMean.Of(_meanSquareSpeeds, _blocks, _settings.SpeedWindow);
        Integrate();
        Chain(ups);
    }

    /// <summary>Spreads each block's departure evenly over its samples.</summary>
    private Quat[] AtEverySample()
    {
        _turns[0] = _attitudes[0];
        for (int index = 0; index < _blocks.Length; index++)
        {
            ref readonly Block block = ref _blocks[index];
            for (int sample = block.First + 1; sample <= block.Last; sample++)
            {
                double fraction = (double)(sample - block.First) / (block.Last - block.First);
                _turns[sample] = Strapdown.SmallTurn(_departuresRad[index] * fraction) * _attitudes[index] * _turns[sample];
            }
        }

        return _turns;
    }

    /// <summary>The turn about a level axis that makes a vector point up.</summary>
    private static Vec3 Levelling(Vec3 up)
    {
        double level = Math.Sqrt(up.X * up.X + up.Y * up.Y);
        double angleRad = Math.Atan2(level, up.Z);
        return level > 1e-12 ? new Vec3(up.Y, -up.X, 0) * (angleRad / level) : new Vec3(up.Z < 0 ? Math.PI : 0, 0, 0);
    }

    private static double Square(double value) => value * value;
}
