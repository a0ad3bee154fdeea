using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation.Kalman;

namespace Sinew.Motion.Gait.Paths;

/// <summary>
/// Finds the velocity, tilt and sensor errors with which the sensor does no more than pivot in every stance. The model
/// is linear about the orientations given, and is solved again about its own.
/// </summary>
internal sealed class PathProblem : ILinearModel
{
    // The states. Tilt is the small turn about east and north that the orientations still need. The lever reaches
    // from the pivot to the sensor, in the sensor's frame; its state is what it differs by from the usual one.
    private const int Velocity = 0, Tilt = 3, GyroBias = 5, AccelBias = 8, AccelScale = 11, Lever = 12, StateCount = 15;

    private const int MostPasses = 3;
    private const double SettledRad = 0.02;

    private const double AnySpeedMps = 3, AnyTiltRad = 0.2;
    private const double GyroBiasRadPerS = 0.02, GyroBiasWalkRadPerS = 0.0002;
    private const double AccelBiasMps2 = 0.15, AccelBiasWalkMps2 = 0.0003, AccelScaleError = 0.01;

    /// <summary>The model's own errors repeat with every stride, so more than these are no more evidence.</summary>
    private const double TellingStrides = 30;

    /// <summary>How fast the pivot itself may move: when all is still, and more for each rad/s of activity.</summary>
    private const double CreepMps = 0.004, CreepPerActivityM = 0.04;

    private readonly PathSamples _samples;
    private readonly double[] _activityRadPerS;
    private readonly PathBlock[] _blocks;
    private readonly Vec3 _usualLeverM;
    private readonly double[] _slipsSquared;
    private BlockSums[] _sums = [];

    private PathProblem(PathSamples samples, Stances stances, Wear wear)
    {
        (_samples, _activityRadPerS) = (samples, stances.ActivityRadPerS);
        _blocks = PathBlock.Divide(stances.All, samples.TypicalStepS);
        _slipsSquared = new double[_blocks.Length];
        Prior.AsSpan(Velocity, 3).Fill(AnySpeedMps);
        Prior.AsSpan(Tilt, 2).Fill(AnyTiltRad);
        Prior.AsSpan(GyroBias, 3).Fill(GyroBiasRadPerS);
        double narrowing = Math.Sqrt(Math.Min(TellingStrides / stances.All.Count, 1));
        Prior.AsSpan(AccelBias, 3).Fill(AccelBiasMps2 * narrowing);
        Prior[AccelScale] = AccelScaleError * narrowing;
        Prior.AsSpan(Lever, 3).Fill(wear.PlaceDoubtM * narrowing);
        Vec3 ups = Vec3.Sum(stances.All.Select(stance => samples.ToWorld[stance.Stillest].RotateBack(Vec3.UnitZ)));
        _usualLeverM = ups * (wear.HeightM / stances.All.Count);
    }

    public int StepCount => _blocks.Length;

    public double[] Prior { get; } = new double[StateCount];

    /// <summary>A position for each sample, NaN where unknown. Corrects the samples' orientations too.</summary>
    public static Vec3[] Solve(PathSamples samples, Stances stances, Wear wear)
    {
        var problem = new PathProblem(samples, stances, wear);
        problem.SumBlocks();
        var states = new KalmanSmoother(problem, drivenCount: GyroBias);
        states.Solve();
        double changeRad = problem.CorrectTilt(states);
        for (int pass = 1; pass == 1 || (changeRad > SettledRad && pass < MostPasses); pass++)
        {
            problem.NoteSlips(states);
            problem.SumBlocks();
            states.Solve();
            changeRad = problem.CorrectTilt(states);
        }

        Vec3 leverM = problem._usualLeverM + states[0].Vec3At(Lever);
        return problem.Integrate(states, wear.FollowsPivot ? leverM : Vec3.Zero);
    }

    public void Describe(int index, LinearStep step)
    {
        if (_blocks[index].StartsAtRest)
        {
            ObservePivoting(index, step);
        }

        if (_blocks[index].IsBreak)
        {
            step.NoiseVariance.AsSpan(Velocity, 3).Fill(AnySpeedMps * AnySpeedMps);
            step.NoiseVariance.AsSpan(Tilt, 2).Fill(AnyTiltRad * AnyTiltRad);
            return;
        }

        ref readonly BlockSums sums = ref _sums[index];
        DescribeTilt(sums, step);
        DescribeVelocity(sums, step);
        step.NoiseVariance.AsSpan(GyroBias, 3).Fill(GyroBiasWalkRadPerS * GyroBiasWalkRadPerS * sums.DurationS);
        step.NoiseVariance.AsSpan(AccelBias, 3).Fill(AccelBiasWalkMps2 * AccelBiasWalkMps2 * sums.DurationS);
    }

    private static Vec3 Unit(int axis) => axis == 0 ? Vec3.UnitX : axis == 1 ? Vec3.UnitY : Vec3.UnitZ;

    private static Vec3 TiltIn(ReadOnlySpan<double> state) => new(state[Tilt], state[Tilt + 1], 0);

    private static void DescribeTilt(in BlockSums sums, LinearStep step)
    {
        for (int axis = 0; axis < 2; axis++)
        {
            step.Coupling(Tilt + axis).Put(GyroBias, sums.MeanToWorld.RotateBack(Unit(axis)) * -sums.DurationS);
            step.Input[Tilt + axis] = sums.UnfollowedRad[axis];
            step.NoiseVariance[Tilt + axis] = sums.TurnVariance;
        }
    }

    private static void DescribeVelocity(in BlockSums sums, LinearStep step)
    {
        // The force is turned by the block's mean tilt, which has half of the block's own change in it.
        Vec3 gainMps = sums.GainMps + (sums.UnfollowedRad.Across(Vec3.UnitZ) / 2).Cross(sums.GainMps);
        for (int axis = 0; axis < 3; axis++)
        {
            Vec3 perTilt = sums.GainMps.Cross(Unit(axis));
            Span<double> coupling = step.Coupling(Velocity + axis);
            (coupling[Tilt], coupling[Tilt + 1]) = (perTilt.X, perTilt.Y);
            coupling.Put(AccelBias, sums.MeanToWorld.RotateBack(Unit(axis)) * -sums.DurationS);
            coupling[AccelScale] = -sums.GainMps[axis];
            step.Input[Velocity + axis] = gainMps[axis] - World.RestingForceMps2[axis] * sums.DurationS;
            step.NoiseVariance[Velocity + axis] = sums.SpeedVariance;
        }
    }

    /// <summary>Velocity less rate × lever is observed to be zero.</summary>
    private void ObservePivoting(int index, LinearStep step)
    {
        int sample = _blocks[index].First;
        double creepMps = CreepPerActivityM * _activityRadPerS[sample];
        double variance = CreepMps * CreepMps + creepMps * creepMps + _slipsSquared[index];
        Vec3 rateRadPerS = _samples.InstantRateRadPerS(sample);
        for (int axis = 0; axis < 3; axis++)
        {
            Vec3 perLever = rateRadPerS.Cross(_samples.ToWorld[sample].RotateBack(Unit(axis)));
            Span<double> row = step.Observe(-perLever.Dot(_usualLeverM), variance);
            row[Velocity + axis] = 1;
            row.Put(Lever, perLever);
        }
    }

    /// <summary>Where the pivot seems to have moved, it is trusted less from now on.</summary>
    private void NoteSlips(KalmanSmoother states)
    {
        for (int index = 0; index < _blocks.Length; index++)
        {
            int sample = _blocks[index].First;
            Vec3 swingMps = _samples.InstantRateRadPerS(sample).Cross(_usualLeverM + states[index].Vec3At(Lever));
            Vec3 slipMps = states[index].Vec3At(Velocity) - _samples.ToWorld[sample].Rotate(swingMps);
            _slipsSquared[index] = slipMps.LengthSquared;
        }
    }

    private void SumBlocks() =>
        _sums = Array.ConvertAll(_blocks, block => block.IsBreak ? default : BlockSums.Of(_samples, block));

    /// <returns>The root mean square of the correction.</returns>
    private double CorrectTilt(KalmanSmoother states)
    {
        double squares = 0;
        for (int index = 0; index < _blocks.Length; index++)
        {
            (int first, int last, _, bool isBreak) = _blocks[index];
            Vec3 fromRad = TiltIn(states[index]), toRad = TiltIn(states[index + 1]);
            squares += fromRad.LengthSquared;
            for (int sample = first; sample < (isBreak ? first + 1 : last); sample++)
            {
                Vec3 tiltRad = Vec3.Lerp(fromRad, toRad, (sample - first) / Math.Max(last - first, 1.0));
                _samples.ToWorld[sample] = Quat.FromRotationVector(tiltRad) * _samples.ToWorld[sample];
            }
        }

        return Math.Sqrt(squares / _blocks.Length);
    }

    /// <param name="leverM">The path is that of the point from which this reaches to the sensor.</param>
    private Vec3[] Integrate(KalmanSmoother states, Vec3 leverM)
    {
        var positionM = new Vec3[_samples.Count];
        Array.Fill(positionM, Vec3.NaN);
        positionM[_blocks[0].First] = Vec3.Zero;
        for (int index = 0; index < _blocks.Length; index++)
        {
            if (_blocks[index].IsBreak)
            {
                positionM[_blocks[index].Last] = positionM[_blocks[index].First];
            }
            else
            {
                IntegrateBlock(index, states, leverM, positionM);
            }
        }

        return positionM;
    }

    /// <summary>What the readings lack to reach the next block's velocity is put where they are most doubted.</summary>
    private void IntegrateBlock(int index, KalmanSmoother states, Vec3 leverM, Vec3[] positionM)
    {
        (int first, int last, _, _) = _blocks[index];
        ReadOnlySpan<double> state = states[index];
        Vec3 velocityMps = state.Vec3At(Velocity), lackMps = states[index + 1].Vec3At(Velocity) - velocityMps;

        // The positions' places hold the gains in velocity until the lack is known.
        for (int sample = first + 1; sample <= last; sample++)
        {
            SampleStep step = _samples.StepTo(sample);
            Vec3 forceMps2 = step.ForceMps2 * (1 - state[AccelScale]) - state.Vec3At(AccelBias);
            positionM[sample] = (step.ToWorld.Rotate(forceMps2) - World.RestingForceMps2) * step.DurationS;
            lackMps -= positionM[sample];
        }

        Vec3 lackPerVariance = lackMps / Math.Max(_sums[index].SpeedVariance, 1e-30);
        for (int sample = first + 1; sample <= last; sample++)
        {
            Vec3 gainMps = positionM[sample] + lackPerVariance * _samples.SpeedVariance(sample);
            Vec3 swungM = _samples.ToWorld[sample].Rotate(leverM) - _samples.ToWorld[sample - 1].Rotate(leverM);
            double stepS = _samples.TimeS[sample] - _samples.TimeS[sample - 1];
            positionM[sample] = positionM[sample - 1] + (velocityMps + gainMps / 2) * stepS - swungM;
            velocityMps += gainMps;
        }
    }
}
