using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Mueller;

/// <summary>Follows an elbow's axes with one step of gradient descent for each sample, on the latest few.</summary>
/// <param name="zero">The joint in the zero pose.</param>
/// <param name="forearmUp">The vertical in that pose, in the forearm's sensor.</param>
internal sealed class OnlineElbow(Quat zero, Vec3 forearmUp)
{
    /// <summary>How often <see cref="Add"/> is meant to be called.</summary>
    public const double StepS = 0.03;

    private const int WindowSamples = 100;
    private const double LeastRateRadPerS = 0.3;
    private const double SineOfBent = 0.5;

    // The step is this over the window's mean squared rate, so that slow and brisk movement converge alike.
    private const double Gain = 0.2;

    private const double MostErrorShare = 0.25;
    private const double LeastSecondAxisShare = 0.15;
    private const double MostAxisSpeedRadPerS = 0.03;

    private readonly Queue<ElbowSample> _window = new();
    private TwoAxes _axes = new(Vec3.NaN, forearmUp);
    private Vec3 _bentTowards;

    /// <summary>
    /// The flexion axis points left and the pronation axis towards the elbow. NaN until the joint has moved.
    /// </summary>
    public TwoAxes Axes => new(
        _axes.Flexion.Dot(_bentTowards) < 0 ? -_axes.Flexion : _axes.Flexion,
        _axes.Pronation.Dot(forearmUp) < 0 ? -_axes.Pronation : _axes.Pronation);

    /// <summary>Whether the axes have at some time stood still while they explained movement about both.</summary>
    public bool HasConverged { get; private set; }

    public void Add(ElbowSample sample)
    {
        // At rest the window would fill with noise, so the axes are frozen.
        if (!(sample.RateRadPerS.Length > LeastRateRadPerS))
        {
            return;
        }

        Vec3 hanging = zero.Rotate(forearmUp);
        _bentTowards += sample.Joint.Rotate(forearmUp).Cross(hanging);
        _window.Enqueue(sample);
        if (_window.Count > WindowSamples)
        {
            _window.Dequeue();
        }

        if (!_axes.Flexion.IsFinite)
        {
            // A bent arm shows the axis at once. A straight one is presumably starting to bend.
            Vec3 start = _bentTowards.Length > SineOfBent ? _bentTowards : sample.RateRadPerS.Across(hanging);
            _axes = _axes with { Flexion = start.Normalized() };
        }

        Descend();
    }

    private void Descend()
    {
        Vec3 byFlexion = Vec3.Zero, byPronation = Vec3.Zero;
        double rates = 0, errors = 0;
        foreach (ElbowSample sample in _window)
        {
            (double error, Vec3 flexion, Vec3 pronation) = _axes.Error(sample);
            byFlexion += 2 * error * flexion;
            byPronation += 2 * error * pronation;
            errors += error * error;
            rates += sample.RateRadPerS.LengthSquared;
        }

        Vec3 flexionStep = byFlexion * (Gain / rates), pronationStep = byPronation * (Gain / rates);
        _axes = new((_axes.Flexion - flexionStep).Normalized(), (_axes.Pronation - pronationStep).Normalized());
        HasConverged |= _window.Count == WindowSamples
            && Math.Max(flexionStep.Length, pronationStep.Length) < MostAxisSpeedRadPerS * StepS
            && Math.Sqrt(errors / rates) < MostErrorShare
            && SecondAxisShare() > LeastSecondAxisShare;
    }

    // Zero if one rate is absent or in step with the other, and a half if they are equal and independent.
    private double SecondAxisShare()
    {
        (double Flexion, double Pronation)[] rates = [.. _window.Select(sample => _axes.RatesRadPerS(sample))];
        double flexion = rates.Sum(rate => rate.Flexion * rate.Flexion);
        double pronation = rates.Sum(rate => rate.Pronation * rate.Pronation);
        double both = rates.Sum(rate => rate.Flexion * rate.Pronation);
        return Math.Sqrt(flexion * pronation - both * both) / (flexion + pronation);
    }
}
