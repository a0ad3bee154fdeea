using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation.Kalman;

namespace Sinew.Motion.Orientation.Slajpah;

/// <summary>
/// The equations of Šlajpah (2015) for one segment, with their Jacobians: 18 states, or 24 with the magnetic
/// disturbance and its rate. Fields are in units of the reference field's strength.
/// </summary>
internal sealed class SegmentModel(double stepS, Vec3 referenceFieldWorld, bool compensates)
{
    public const int Rate = 0, RateChange = 3, Q = 6, QRate = 10, QRateChange = 14, Disturbance = 18;
    public const int DisturbanceRate = 21;

    /// <summary>The published variances are for one step of this length.</summary>
    private const double PublishedStepS = 0.01;

    private const double RateVariance = 1e-7, RateChangeVariance = 5e-7, AccelVariance = 1.5e-2, FieldVariance = 1.5e-4;

    /// <summary>A field whose strength is off by more than this is disturbed.</summary>
    private const double FieldGate = 0.1;

    private static readonly (int Count, double Variance)[] ProcessNoise =
        [(3, 5e-11), (3, 5e-6), (4, 3e-9), (4, 5e-12), (4, 1e-3), (3, 1e-3), (3, 10)];

    private readonly double[] _noiseVariance =
        [.. ProcessNoise.SelectMany(part => Enumerable.Repeat(part.Variance * stepS / PublishedStepS, part.Count))];

    public int StateCount => compensates ? 24 : 18;

    /// <summary>The acceleration of a point of a turning body relative to another, in the body's frame.</summary>
    public static Vec3 RelativeAccel(Vec3 rateRadPerS, Vec3 rateChangeRadPerS2, Vec3 armM) =>
        rateRadPerS.Cross(rateRadPerS.Cross(armM)) + rateChangeRadPerS2.Cross(armM);

    public bool IsDisturbed(Vec3 field) => compensates && Math.Abs(field.Length - 1) > FieldGate;

    /// <summary>Writes the next state, and into the step its noise and its Jacobian less the identity.</summary>
    public void Predict(ReadOnlySpan<double> state, Vec3 fieldBefore, Vec3 field, Span<double> next, LinearStep step)
    {
        (Vec3 rate, Vec3 rateChange) = (state.Vec3At(Rate), state.Vec3At(RateChange));
        (Quat q, Quat qRate) = (state.QuatAt(Q), state.QuatAt(QRate));
        next.Put(Rate, rate + rateChange * stepS);
        next.Put(RateChange, rateChange);
        next.Put(Q, q.Plus(qRate, stepS));
        next.Put(QRate, q.Spun(rate));
        next.Put(QRateChange, qRate.Spun(rate).Plus(q.Spun(rateChange), 1));

        for (int k = 0; k < 3; k++)
        {
            Vec3 unit = Quaternions.Axis(k);
            step.Coupling(Rate + k)[RateChange + k] = stepS;
            PutColumn(step, QRate, Rate + k, q.Spun(unit));
            PutColumn(step, QRateChange, Rate + k, qRate.Spun(unit));
            PutColumn(step, QRateChange, RateChange + k, q.Spun(unit));
        }

        for (int k = 0; k < 4; k++)
        {
            Quat unit = Quaternions.Basis(k);
            step.Coupling(Q + k)[QRate + k] = stepS;
            PutColumn(step, QRate, Q + k, unit.Spun(rate));
            PutColumn(step, QRateChange, Q + k, unit.Spun(rateChange));
            PutColumn(step, QRateChange, QRate + k, unit.Spun(rate));

            // These states are replaced each step, not added to.
            step.Coupling(QRate + k)[QRate + k] = step.Coupling(QRateChange + k)[QRateChange + k] = -1;
        }

        if (compensates)
        {
            PredictDisturbance(state, fieldBefore, field, next, step);
        }

        _noiseVariance.AsSpan(0, StateCount).CopyTo(step.NoiseVariance);
    }

    /// <summary>Adds each measurement less its prediction to the step, with the prediction's Jacobian.</summary>
    public void Observe(ReadOnlySpan<double> state, in SegmentInput input, Vec3 rateChangeRadPerS2, LinearStep step)
    {
        for (int k = 0; k < 3; k++)
        {
            step.Observe(input.GyroRadPerS[k] - state[Rate + k], PerSample(RateVariance))[Rate + k] = 1;
            double surprise = rateChangeRadPerS2[k] - state[RateChange + k];
            step.Observe(surprise, PerSample(RateChangeVariance))[RateChange + k] = 1;
        }

        if (input.AccelMps2.IsFinite)
        {
            ObserveAccel(state, input, step);
        }

        if (input.Field.IsFinite)
        {
            ObserveField(state, input.Field, step);
        }
    }

    /// <summary>Any change in the field that the turning does not explain is booked as disturbance.</summary>
    private void PredictDisturbance(
        ReadOnlySpan<double> state, Vec3 fieldBefore, Vec3 field, Span<double> next, LinearStep step)
    {
        (fieldBefore, field) = (fieldBefore + field).IsFinite ? (fieldBefore, field) : (Vec3.Zero, Vec3.Zero);
        (Quat q, Vec3 rate) = (state.QuatAt(Q), state.Vec3At(Rate));
        Quat turned = q.Plus(q.Spun(rate), stepS);
        next.Put(Disturbance, state.Vec3At(Disturbance) + state.Vec3At(DisturbanceRate) * stepS);
        next.Put(DisturbanceRate, (turned.Apply(field) - q.Apply(fieldBefore)) / stepS);
        for (int k = 0; k < 3; k++)
        {
            step.Coupling(Disturbance + k)[DisturbanceRate + k] = stepS;
            step.Coupling(DisturbanceRate + k)[DisturbanceRate + k] = -1;
            PutColumn(step, DisturbanceRate, Rate + k, turned.ApplyChange(q.Spun(Quaternions.Axis(k)), field));
        }

        for (int k = 0; k < 4; k++)
        {
            Quat unit = Quaternions.Basis(k);
            Vec3 change = turned.ApplyChange(unit.Plus(unit.Spun(rate), stepS), field);
            PutColumn(step, DisturbanceRate, Q + k, (change - q.ApplyChange(unit, fieldBefore)) / stepS);
        }
    }

    private void ObserveAccel(ReadOnlySpan<double> state, in SegmentInput input, LinearStep step)
    {
        (Vec3 rate, Vec3 armM) = (state.Vec3At(Rate), input.LeverArmM);
        int first = ObserveFromWorld(
            state.QuatAt(Q),
            input.JointAccelWorldMps2 + World.RestingForceMps2,
            input.AccelMps2 - RelativeAccel(rate, state.Vec3At(RateChange), armM),
            AccelVariance,
            step);
        for (int k = 0; k < 3; k++)
        {
            Vec3 unit = Quaternions.Axis(k);
            step.Row(first + k).Put(Rate, unit * rate.Dot(armM) + armM * rate[k] - rate * (2 * armM[k]));
            step.Row(first + k).Put(RateChange, armM.Cross(unit));
        }
    }

    private void ObserveField(ReadOnlySpan<double> state, Vec3 field, LinearStep step)
    {
        Quat q = state.QuatAt(Q);
        bool isDisturbed = IsDisturbed(field);
        Vec3 fieldWorld = referenceFieldWorld + (isDisturbed ? state.Vec3At(Disturbance) : Vec3.Zero);
        int first = ObserveFromWorld(q, fieldWorld, field, FieldVariance, step);
        for (int k = 0; k < 3 && isDisturbed; k++)
        {
            step.Row(first + k).Put(Disturbance, q.Apply(Quaternions.Axis(k)));
        }
    }

    /// <summary>Observes a vector of the world from the sensor, and returns the first of its three rows.</summary>
    private int ObserveFromWorld(Quat q, Vec3 world, Vec3 measured, double variance, LinearStep step)
    {
        int first = step.ObservationCount;
        Vec3 surprise = measured - q.Inverse.Apply(world);
        for (int axis = 0; axis < 3; axis++)
        {
            step.Observe(surprise[axis], PerSample(variance));
        }

        for (int k = 0; k < 4; k++)
        {
            Vec3 column = q.Inverse.ApplyChange(Quaternions.Basis(k).Inverse, world);
            (step.Row(first)[Q + k], step.Row(first + 1)[Q + k], step.Row(first + 2)[Q + k]) = column;
        }

        return first;
    }

    /// <summary>At a higher rate each sample counts for less, so that the time constants stay the same.</summary>
    private double PerSample(double publishedVariance) => publishedVariance * PublishedStepS / stepS;

    private static void PutColumn(LinearStep step, int first, int column, Vec3 value) =>
        (step.Coupling(first)[column], step.Coupling(first + 1)[column], step.Coupling(first + 2)[column]) = value;

    private static void PutColumn(LinearStep step, int first, int column, Quat value)
    {
        step.Coupling(first)[column] = value.W;
        PutColumn(step, first + 1, column, new Vec3(value.X, value.Y, value.Z));
    }
}
