using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation.Kalman;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>
/// Finds the tilt, and the errors of the gyro and accelerometer, that keep the horizontal velocity smallest. The model
/// is linear about the present path, and is solved again about each better one. The magnetometer has no part in it.
/// </summary>
internal sealed class TiltProblem : ILinearModel
{
    // The states. Tilt is the small turn about east and north that the path still needs.
    private const int Tilt = 0, Velocity = 2, AccelBias = 4, AccelDelay = 7, Gyro = 8;

    private const int MostPasses = 6;
    private const double SettledRad = 0.001;

    private const double AnyTiltRad = 1;
    private const double AnySpeedMps = 3;
    private const double AccelDelayS = 0.003;
    private const double AccelNoiseMpsPerRootS = 0.003;

    /// <summary>The bounds of the velocity expected over a second, from seeming still to the wildest motion.</summary>
    private const double LeastTravelMps = 0.1, MostTravelMps = 10;

    private readonly LevelledPath _path;
    private readonly Block[] _blocks;
    private readonly Rest _rest;
    private readonly SmootherSettings _settings;
    private readonly GyroModel _gyro;
    private readonly double _priorScale;

    private TiltProblem(DividedTrack track, SmootherSettings settings)
    {
        (_path, _blocks, _rest, _settings) = (new LevelledPath(track), track.Blocks, track.Rest, settings);
        _gyro = new GyroModel(Gyro, settings);
        _priorScale = track.PriorScale;
        _gyro.SetPrior(Prior, _priorScale);
        Prior.AsSpan(Tilt, 2).Fill(AnyTiltRad);
        Prior.AsSpan(Velocity, 2).Fill(AnySpeedMps);
        Prior.AsSpan(AccelBias, 3).Fill(settings.AccelBiasMps2 * _priorScale);
        Prior[AccelDelay] = AccelDelayS * _priorScale;
    }

    public int StepCount => _blocks.Length;

    public double[] Prior { get; } = new double[Gyro + GyroModel.StateCount];

    public static LevelledPath Solve(DividedTrack track, SmootherSettings settings)
    {
        var problem = new TiltProblem(track, settings);
        var smoother = new KalmanSmoother(problem, drivenCount: AccelBias);
        double changeRad = double.PositiveInfinity;
        for (int pass = 0; pass < MostPasses && changeRad > SettledRad; pass++)
        {
            smoother.Solve();
            changeRad = problem.Adopt(smoother);
        }

        return problem._path;
    }

    public void Describe(int index, LinearStep step)
    {
        ref readonly Block block = ref _blocks[index];
        _gyro.LetBiasWander(step, block);
        if (block.IsGap)
        {
            step.NoiseVariance.AsSpan(Tilt, 2).Fill(AnyTiltRad * AnyTiltRad);
            step.NoiseVariance.AsSpan(Velocity, 2).Fill(AnySpeedMps * AnySpeedMps);
            return;
        }

        Quat middle = _path.Attitudes[index] * _path.Motions[index].MeanTurn;
        Vec3 east = middle.RotateBack(Vec3.UnitX), north = middle.RotateBack(Vec3.UnitY);
        DescribeTilt(index, step, [east, north]);
        DescribeVelocity(index, step, [east, north]);
        if (_rest[index])
        {
            _gyro.ObserveBias(step, block.GyroRadPerS, _rest.BiasVariance(index));
        }
    }

    /// <param name="axes">East and north in the sensor's frame.</param>
    private void DescribeTilt(int index, LinearStep step, ReadOnlySpan<Vec3> axes)
    {
        ref readonly Block block = ref _blocks[index];
        ref readonly GyroError error = ref _path.GyroErrors[index];

        // The states hold the whole of the gyro's error, so what the path has already taken off is given back.
        Vec3 takenOffRad = (block.GyroRadPerS - error.Correct(block.GyroRadPerS)) * block.DurationS;
        for (int axis = 0; axis < 2; axis++)
        {
            _gyro.Drive(step, Tilt + axis, block, axes[axis], block.GyroRadPerS - error.BiasRadPerS);
            step.Input[Tilt + axis] = axes[axis].Dot(takenOffRad) - _path.LevellingsRad[index][axis];
        }
    }

    private void DescribeVelocity(int index, LinearStep step, ReadOnlySpan<Vec3> axes)
    {
        ref readonly Block block = ref _blocks[index];
        ref readonly BlockMotion motion = ref _path.Motions[index];
        Quat start = _path.Attitudes[index];
        Vec3 gainMps = start.Rotate(motion.GainMps), meanGainMps = start.Rotate(motion.MeanGainMps);
        Vec3 perDelay = start.Rotate(motion.GainPerDelayMps2);
        double speedVariance = SpeedVariance(index, gainMps);
        double noiseVariance = AccelNoiseMpsPerRootS * AccelNoiseMpsPerRootS * block.DurationS
            + block.MissedSpeedVariance;
        for (int axis = 0; axis < 2; axis++)
        {
            // A tilt about north spills the upward force to the east, and one about east spills it to the south.
            (int spilling, double sign) = axis == 0 ? (Tilt + 1, 1) : (Tilt, -1);
            Span<double> coupling = step.Coupling(Velocity + axis);
            coupling[spilling] = sign * gainMps.Z;
            coupling.Put(AccelBias, axes[axis] * -block.DurationS);
            coupling[AccelDelay] = -perDelay[axis];
            step.Input[Velocity + axis] = gainMps[axis];
            step.NoiseVariance[Velocity + axis] = noiseVariance;

            // The block's mean velocity is observed to be zero.
            Span<double> row = step.Observe(-meanGainMps[axis], speedVariance);
            row[Velocity + axis] = 1;
            row[spilling] = sign * meanGainMps.Z;
        }
    }

    /// <summary>
    /// A sensor that accelerates or turns is probably travelling, and one that does neither probably is not. So a foot
    /// is pinned at every stance, while a pelvis is held only loosely for as long as it walks.
    /// </summary>
    private double SpeedVariance(int index, Vec3 gainMps)
    {
        // Turning on a limb goes with about as much travel as this much acceleration does.
        const double AccelPerRateMps = 0.5;

        ref readonly Block block = ref _blocks[index];
        Vec3 rateRadPerS = block.GyroRadPerS - _path.GyroErrors[index].BiasRadPerS;
        double meanSquareAccel = (gainMps / block.DurationS - World.RestingForceMps2).LengthSquared
            + block.AccelVariance
            + AccelPerRateMps * AccelPerRateMps * (rateRadPerS.LengthSquared + block.GyroVariance);
        double travel = _settings.TravelS * _settings.TravelS * meanSquareAccel;
        return (LeastTravelMps * LeastTravelMps + travel / (1 + travel / (MostTravelMps * MostTravelMps)))
            / block.DurationS;
    }

    /// <returns>The root mean square of the change in tilt.</returns>
    private double Adopt(KalmanSmoother states)
    {
        var ups = new Vec3[_blocks.Length + 1];
        double squares = 0;
        for (int index = 0; index < ups.Length; index++)
        {
            ReadOnlySpan<double> state = states[index];
            var tiltRad = new Vec3(state[Tilt], state[Tilt + 1], 0);
            squares += tiltRad.LengthSquared;
            ups[index] = (Quat.FromRotationVector(tiltRad) * _path.Attitudes[index]).RotateBack(Vec3.UnitZ);
            if (index < _blocks.Length)
            {
                _path.GyroErrors[index] = _gyro.ErrorIn(state);
            }
        }

        _path.Revise(ups);
        _gyro.RevisePrior(Prior, states[0]);
        Prior.AsSpan().Widen(AccelBias, _settings.AccelBiasMps2, states[0], _priorScale);
        return Math.Sqrt(squares / ups.Length);
    }
}
