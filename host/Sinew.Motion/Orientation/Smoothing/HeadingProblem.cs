using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation.Kalman;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>
/// Finds the turn about the vertical that makes a levelled path's field point north, as far as the gyro allows. Each
/// solution says where the field departs from the rest of the recording, and the next gives those parts less weight.
/// </summary>
internal sealed class HeadingProblem : ILinearModel
{
    // The states. Heading is the turn still needed, and the gyro's errors are those that the tilt did not reveal.
    private const int Heading = 0, Iron = 1, Delay = 4, North = 5, Up = 6, Gyro = 7;

    private const int MostPasses = 5;
    private const double SettledRad = 0.002;

    private const double AnyHeadingRad = 3;
    private const double AnyField = 3;
    private const double FieldDelayS = 0.02;

    private readonly Block[] _blocks;
    private readonly FieldMean[] _means;
    private readonly Rest _rest;
    private readonly bool[] _isAtRest;
    private readonly SmootherSettings _settings;
    private readonly GyroModel _gyro;
    private readonly double _priorScale;

    /// <summary>What each block observes, worked out once a pass.</summary>
    private readonly Sighting[] _sightings;

    private Vec3 _usualField;
    private Vec3 _iron;
    private double _delayS;

    private HeadingProblem(DividedTrack track, FieldMean[] means, SmootherSettings settings)
    {
        (_blocks, _means, _rest, _settings) = (track.Blocks, means, track.Rest, settings);
        _isAtRest = [.. _blocks.Select((_, index) => _rest[index] && !FieldShowsTurning(index))];
        _sightings = new Sighting[_blocks.Length];
        _gyro = new GyroModel(Gyro, settings);
        _priorScale = track.PriorScale;
        _gyro.SetPrior(Prior, _priorScale);
        Prior[Heading] = AnyHeadingRad;
        Prior.AsSpan(Iron, 3).Fill(settings.HardIron * _priorScale);
        Prior[Delay] = FieldDelayS;
        Prior[North] = Prior[Up] = AnyField;

        // Until there is a heading, only strength and dip can give a disturbance away.
        _usualField = FieldMean.Usual(means);
        Disturbances = new Disturbances(
            _blocks, index => FieldMean.Northed(means[index].Field) - _usualField, settings.FieldTolerance);
        HeadingsRad = HeadingGuess.From(_blocks, means, Disturbances);
    }

    public int StepCount => _blocks.Length;

    public double[] Prior { get; } = new double[Gyro + GyroModel.StateCount];

    /// <summary>The turn to north at the start of each block and at the end of the last, not wrapped.</summary>
    public double[] HeadingsRad { get; }

    public Disturbances Disturbances { get; private set; }

    /// <param name="means">At least one must have been read.</param>
    public static HeadingProblem Solve(DividedTrack track, FieldMean[] means, SmootherSettings settings)
    {
        var problem = new HeadingProblem(track, means, settings);
        var smoother = new KalmanSmoother(problem, drivenCount: 1);
        problem.Sight();
        double changeRad = double.PositiveInfinity;
        for (int pass = 0; pass < MostPasses && (pass < 2 || changeRad > SettledRad); pass++)
        {
            smoother.Solve();
            changeRad = problem.Adopt(smoother);
        }

        return problem;
    }

    public void Describe(int index, LinearStep step)
    {
        ref readonly Block block = ref _blocks[index];
        ref readonly FieldMean mean = ref _means[index];
        _gyro.LetBiasWander(step, block);
        if (block.IsGap)
        {
            step.NoiseVariance[Heading] = AnyHeadingRad * AnyHeadingRad;
            return;
        }

        _gyro.Drive(step, Heading, block, mean.Attitude.RotateBack(Vec3.UnitZ), mean.RateRadPerS);
        step.Input[Heading] = HeadingsRad[index] - HeadingsRad[index + 1];
        if (mean.IsRead)
        {
            double variance = _settings.FieldNoise * _settings.FieldNoise
                / (block.DurationS * Disturbances.Weight(index));
            ref readonly Sighting seen = ref _sightings[index];
            ObserveField(step, seen, Vec3.UnitX, _usualField.Y * seen.BearingRad, variance)[Heading] = _usualField.Y;
            ObserveField(step, seen, Vec3.UnitY, seen.Field.Y, variance)[North] = 1;
            ObserveField(step, seen, Vec3.UnitZ, seen.Field.Z, variance)[Up] = 1;
        }

        if (_isAtRest[index])
        {
            _gyro.ObserveBias(step, Vec3.Zero, _rest.BiasVariance(index));
        }
    }

    /// <summary>The states hold the whole of the iron and delay, so what was taken off is given back.</summary>
    private Span<double> ObserveField(LinearStep step, in Sighting seen, Vec3 axis, double value, double variance)
    {
        Vec3 perIron = seen.Attitude.RotateBack(axis);
        double perDelay = seen.PerDelay.Dot(axis);
        Span<double> row = step.Observe(value + perIron.Dot(_iron) + perDelay * _delayS, variance);
        row.Put(Iron, perIron);
        row[Delay] = perDelay;
        return row;
    }

    /// <summary>A steady turn about the vertical passes for bias, until the field is seen to turn with it.</summary>
    private bool FieldShowsTurning(int index)
    {
        Range around = _rest.Around(index);
        (FieldMean first, FieldMean last) = (_means[around.Start], _means[around.End.Value - 1]);
        double spanS = (around.End.Value - around.Start.Value - 1) * _blocks[index].DurationS;
        double gyroRad = last.Attitude.Rotate(_blocks[index].GyroRadPerS).Z * spanS;
        double fieldRad = HeadingGuess.Wrapped(Upright.BearingRad(last.Field) - Upright.BearingRad(first.Field));
        return Math.Abs(fieldRad - gyroRad) < Math.Abs(gyroRad) / 2;
    }

    /// <returns>The root mean square of the change in heading.</returns>
    private double Adopt(KalmanSmoother states)
    {
        double squares = 0;
        for (int index = 0; index < HeadingsRad.Length; index++)
        {
            HeadingsRad[index] += states[index][Heading];
            squares += states[index][Heading] * states[index][Heading];
        }

        ReadOnlySpan<double> found = states[0];
        (_usualField, _iron, _delayS) = (new Vec3(0, found[North], found[Up]), found.Vec3At(Iron), found[Delay]);
        _gyro.RevisePrior(Prior, found);
        Prior.AsSpan().Widen(Iron, _settings.HardIron, found, _priorScale);
        Sight();
        Disturbances = new Disturbances(_blocks, Misfit, _settings.FieldTolerance);
        return Math.Sqrt(squares / HeadingsRad.Length);
    }

    /// <summary>In strength, in dip, and in disagreement with the gyro.</summary>
    private Vec3 Misfit(int index) =>
        _sightings[index].Field - _usualField + Vec3.UnitX * (_usualField.Y * _sightings[index].BearingRad);

    private void Sight()
    {
        for (int index = 0; index < _means.Length; index++)
        {
            ref readonly FieldMean mean = ref _means[index];
            Vec3 field = mean.Field - mean.Attitude.Rotate(_iron) - mean.PerDelay * _delayS;
            double bearingRad = Upright.BearingRad(field);
            Quat toField = Quat.AboutZ(bearingRad);
            _sightings[index] = new Sighting(
                HeadingGuess.Wrapped(bearingRad - (HeadingsRad[index] + HeadingsRad[index + 1]) / 2),
                FieldMean.Northed(field),
                toField.Rotate(mean.PerDelay),
                toField * mean.Attitude);
        }
    }

    /// <summary>A block's field less the iron and delay found so far, in a frame that has it due north.</summary>
    /// <param name="BearingRad">How far that frame is from the heading found so far.</param>
    private readonly record struct Sighting(double BearingRad, Vec3 Field, Vec3 PerDelay, Quat Attitude);
}
