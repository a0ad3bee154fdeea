using Sinew.Motion.Geometry;
using Sinew.Motion.Orientation.Kalman;

namespace Sinew.Motion.Orientation.Slajpah;

/// <summary>
/// Šlajpah's extended Kalman filter for one segment. It predicts the motion part of the accelerometer's reading from
/// a lever arm and a joint's acceleration, which the filter of the segment before it in a chain can supply.
/// </summary>
internal sealed class SegmentFilter
{
    private const double StartDeviation = 1e-3;

    private readonly double _stepS;
    private readonly double _fieldStrength;
    private readonly SegmentModel _model;
    private readonly LinearStep _step;
    private readonly Covariance _covariance;
    private readonly double[] _correction;
    private readonly double[] _gain;
    private double[] _state;
    private double[] _next;
    private SegmentInput _before;

    /// <param name="stepS">The time between samples, which must be even.</param>
    /// <param name="first">The sample at which the orientation is <paramref name="sensorToWorld"/>.</param>
    /// <param name="referenceFieldWorld">The undisturbed field in any unit; NaN without a magnetometer.</param>
    /// <param name="compensates">Whether to add the six states of the magnetic disturbance.</param>
    public SegmentFilter(
        double stepS, SegmentInput first, Quat sensorToWorld, Vec3 referenceFieldWorld, bool compensates)
    {
        (_stepS, _fieldStrength) = (stepS, referenceFieldWorld.Length);
        _model = new SegmentModel(stepS, referenceFieldWorld.Normalized(), compensates && _fieldStrength > 0);
        _step = new LinearStep(_model.StateCount, _model.StateCount);
        _covariance = new Covariance(_model.StateCount);
        _covariance.Reset([.. Enumerable.Repeat(StartDeviation, _model.StateCount)]);

        int width = Rows.WidthFor(_model.StateCount);
        (_state, _next) = (new double[width], new double[width]);
        (_correction, _gain) = (new double[width], new double[width]);
        _state.AsSpan().Put(SegmentModel.Q, sensorToWorld);
        _state.AsSpan().Put(SegmentModel.Rate, first.GyroRadPerS);
        _before = Normalised(first);
    }

    public Quat SensorToWorld => _state.QuatAt(SegmentModel.Q);

    public Vec3 RateRadPerS => _state.Vec3At(SegmentModel.Rate);

    public Vec3 RateChangeRadPerS2 => _state.Vec3At(SegmentModel.RateChange);

    /// <summary>Whether the last field was taken as the reference plus a disturbance.</summary>
    public bool IsMagneticallyDisturbed => _model.IsDisturbed(_before.Field);

    public void Update(SegmentInput input)
    {
        input = Normalised(input);
        _step.Clear();
        _model.Predict(_state, _before.Field, input.Field, _next, _step);
        (_state, _next) = (_next, _state);
        _covariance.Advance(_step);

        // All observations are linear about the prediction, so taking them in turn equals the published joint update.
        _model.Observe(_state, input, (input.GyroRadPerS - _before.GyroRadPerS) / _stepS, _step);
        Array.Clear(_correction);
        for (int observation = 0; observation < _step.ObservationCount; observation++)
        {
            _covariance.Update(_step, observation, _correction, _gain);
        }

        _state.AsSpan().AddScaled(_correction, 1);
        _state.AsSpan().Put(SegmentModel.Q, SensorToWorld.Normalized());
        _before = input;
    }

    /// <summary>What the next filter of a chain takes as its joint's acceleration, from the last reading.</summary>
    /// <param name="sensorToJointM">From the sensor to the joint that the chain leaves by: Šlajpah's r2.</param>
    public Vec3 JointAccelWorldMps2(Vec3 sensorToJointM)
    {
        Vec3 relativeMps2 = SegmentModel.RelativeAccel(RateRadPerS, RateChangeRadPerS2, sensorToJointM);
        return SensorToWorld.Rotate(_before.AccelMps2 + relativeMps2) - World.RestingForceMps2;
    }

    /// <summary>The published variances hold only for a reference field of length one.</summary>
    private SegmentInput Normalised(SegmentInput input) => input with { Field = input.Field / _fieldStrength };
}
