using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>
/// Finds the turn about the vertical that makes a levelled track's field point north, as far as the gyro allows. Each
/// solution says where the field departs from the rest of the recording, and the next gives those parts less weight.
/// </summary>
internal sealed class HeadingProblem : ILinearModel
{
    private const int Heading = 0, Bias = 1, Iron = 4, Delay = 7, North = 8, Up = 9, StateCount = 10;

    private readonly Block[] _blocks;
    private readonly double[] _rest;
    private readonly Quat[] _levelled;
    private readonly SmootherSettings _settings;
    private readonly FieldMean[] _fields;
    private readonly double[] _headingsRad;
    private double[] _misfits;
    private double _north;

    private readonly record struct FieldMean(bool IsRead, Vec3 Field, Vec3 PerDelay, Quat Attitude);

    public HeadingProblem(Readings readings, Block[] blocks, double[] rest, Quat[] levelled, TiltProblem tilt, SmootherSettings settings)
    {
        (_blocks, _rest, _levelled, _settings) = (blocks, rest, levelled, settings);
        _fields = new FieldMean[blocks.Length];
        _headingsRad = new double[blocks.Length + 1];
        _misfits = new double[blocks.Length];
        for (int index = 0; index < blocks.Length; index++)
        {
            _fields[index] = Average(readings, index, tilt.BiasRadPerS(index));
        }

        Prior = new double[StateCount];
        Prior[Heading] = 3;
        Prior.AsSpan(Bias, 3).Fill(settings.HBias);
        Prior.AsSpan(Iron, 3).Fill(settings.Iron);
        Prior[Delay] = settings.FieldDelay;
        Prior.AsSpan(North, 2).Fill(3);
    }

    public int StepCount => _blocks.Length;

    public double[] Prior { get; }

    /// <summary>Turns the levelled track in place, and flags where the field was set aside.</summary>
    public void Solve(SampleFlags[] flags)
    {
        if (!Array.Exists(_fields, mean => mean.IsRead))
        {
            return;
        }

        Guess();
        var smoother = new KalmanSmoother(this, drivenCount: Bias);
        for (int pass = 0; pass < _settings.HPasses; pass++)
        {
            smoother.Solve();
            Adopt(smoother);
        }

        _levelled[0] = Quat.AboutZ(_headingsRad[0]) * _levelled[0];
        for (int index = 0; index < _blocks.Length; index++)
        {
            ref readonly Block block = ref _blocks[index];
            Quat turn = Quat.AboutZ(_headingsRad[index]);
            Quat each = Quat.AboutZ((_headingsRad[index + 1] - _headingsRad[index]) / (block.Last - block.First));
            for (int sample = block.First + 1; sample <= block.Last; sample++)
            {
                turn *= each;
                _levelled[sample] = turn * _levelled[sample];
                flags[sample] |= _misfits[index] > 0.01 ? SampleFlags.MagneticDisturbance : SampleFlags.None;
            }
        }
    }

    public void Describe(int index, LinearStep step)
    {
        ref readonly Block block = ref _blocks[index];
        ref readonly FieldMean mean = ref _fields[index];
        step.NoiseVariance.AsSpan(Bias, 3).Fill(Square(_settings.HBiasWalk) * Math.Min(block.DurationS, 1e4));
        step.Input[Heading] = _headingsRad[index] - _headingsRad[index + 1];
        if (block.IsGap)
        {
            step.NoiseVariance[Heading] = 9;
            return;
        }

        Quat turn = Quat.AboutZ(_headingsRad[index]), attitude = turn * mean.Attitude;
        step.Coupling(Heading).Put(Bias, attitude.RotateBack(Vec3.UnitZ) * -block.DurationS);
        step.NoiseVariance[Heading] = Square(0.3 * block.ClippedTurnRad) + block.DurationS
            * (Square(_settings.HGyroNoise) + Square(_settings.HRateNoise) * (block.GyroRadPerS.LengthSquared + block.GyroVariance));
        if (mean.IsRead)
        {
            Vec3 field = turn.Rotate(mean.Field), perDelay = turn.Rotate(mean.PerDelay);
            double variance = Square(_settings.FieldNoise) / block.DurationS
                * Math.Pow(1 + _misfits[index] / Square(_settings.FieldTolerance), _settings.FieldPower);
            for (int axis = 0; axis < 3; axis++)
            {
                Span<double> row = step.Observe(field[axis], variance);
                row.Put(Iron, attitude.RotateBack(axis == 0 ? Vec3.UnitX : axis == 1 ? Vec3.UnitY : Vec3.UnitZ));
                row[Delay] = perDelay[axis];
                row[axis == 0 ? Heading : axis == 1 ? North : Up] = axis == 0 ? _north : 1;
            }
        }

        if (!double.IsNaN(_rest[index]))
        {
            double variance = (Square(_settings.RestFloor) + _rest[index] * _settings.RestTime) / block.DurationS;
            for (int axis = 0; axis < 3; axis++)
            {
                step.Observe(0, variance)[Bias + axis] = 1;
            }
        }
    }

    private FieldMean Average(Readings readings, int index, Vec3 biasRadPerS)
    {
        ref readonly Block block = ref _blocks[index];
        Vec3 sum = Vec3.Zero, perDelay = Vec3.Zero;
        int count = 0;
        for (int sample = block.First + 1; sample <= block.Last && !block.IsGap; sample++)
        {
            // A repeated reading is stale, unless the sensor has not moved since.
            Vec3 field = readings.Field(sample);
            if (field.IsFinite && (field != readings.Field(sample - 1) || !double.IsNaN(_rest[index])))
            {
                sum += _levelled[sample].Rotate(field);
                perDelay += _levelled[sample].Rotate((readings.GyroRadPerS(sample) - biasRadPerS).Cross(field));
                count++;
            }
        }

        Quat middle = _levelled[(block.First + block.Last + 1) / 2];
        return sum.LengthSquared > 0 ? new(true, sum / count, perDelay / count, middle) : new(false, default, default, middle);
    }

    private void Guess()
    {
        Vec3[] read = [.. _fields.Where(mean => mean.IsRead).Select(mean => mean.Field)];
        double strength = read.Select(field => field.Length).Median();
        _north = read.Select(Level).Median() / strength;
        double up = read.Select(field => field.Z).Median() / strength;
        for (int index = 0; index < _fields.Length; index++)
        {
            FieldMean mean = _fields[index];
            _fields[index] = mean = mean with { Field = mean.Field / strength, PerDelay = mean.PerDelay / strength };
            _misfits[index] = mean.IsRead ? Math.Min(Square(Level(mean.Field) - _north) + Square(mean.Field.Z - up), 1) : 0;
        }

        _misfits = LocalMean.Of(_misfits, _blocks, _settings.FieldWindow);
        Vec3[] directions = LocalMean.Of(
            [.. _fields.Select((mean, index) => mean.Field / Square(1 + _misfits[index] / Square(_settings.FieldTolerance)))],
            _blocks, 10);
        for (int index = 0; index <= _blocks.Length; index++)
        {
            Vec3 direction = directions[index == _blocks.Length || (index > 0 && _blocks[index].IsGap) ? index - 1 : index];
            double beforeRad = index > 0 ? _headingsRad[index - 1] : 0;
            _headingsRad[index] = beforeRad
                + (Level(direction) > 0 ? Math.IEEERemainder(Math.Atan2(direction.X, direction.Y) - beforeRad, Math.Tau) : 0);
        }
    }

    private void Adopt(KalmanSmoother states)
    {
        for (int index = 0; index <= _blocks.Length; index++)
        {
            ReadOnlySpan<double> state = states[index];
            _headingsRad[index] += state[Heading];
            if (index < _blocks.Length && _fields[index] is { IsRead: true } mean)
            {
                Vec3 field = mean.Field - mean.Attitude.Rotate(state.Vec3At(Iron)) - mean.PerDelay * state[Delay];
                Vec3 misfit = Quat.AboutZ(_headingsRad[index]).Rotate(field) - new Vec3(0, state[North], state[Up]);
                _misfits[index] = Math.Min(misfit.LengthSquared, 1);
            }
        }

        _misfits = LocalMean.Of(_misfits, _blocks, _settings.FieldWindow);
    }

    private static double Level(Vec3 field) => Math.Sqrt(field.X * field.X + field.Y * field.Y);

    private static double Square(double value) => value * value;
}
