using System.Runtime.InteropServices;

namespace Sinew.Motion.Orientation.Kalman;

/// <summary>
/// The most likely states of a linear model given all its observations, by the fast state smoother of Durbin and
/// Koopman. It equals the Rauch-Tung-Striebel smoother, but inverts no matrix and stores no covariance.
/// </summary>
internal sealed class KalmanSmoother
{
    private readonly ILinearModel _model;
    private readonly int _width;
    private readonly LinearStep _step;
    private readonly double[] _driven;

    /// <summary>For each observation its gain, then its innovation divided by that innovation's variance.</summary>
    private readonly List<double> _gains;

    /// <summary>A row for each step and one for the end: first the noise that led to it, later its state.</summary>
    private readonly double[] _states;

    /// <param name="drivenCount">How many of the first states have a coupling or an input.</param>
    public KalmanSmoother(ILinearModel model, int drivenCount)
    {
        _model = model;
        _width = Rows.WidthFor(model.Prior.Length);
        _step = new LinearStep(model.Prior.Length, drivenCount);
        _driven = new double[drivenCount];
        _states = new double[(model.StepCount + 1) * _width];

        int observationCount = Enumerable.Range(0, model.StepCount).Sum(index => Load(index).ObservationCount);
        _gains = new List<double>(observationCount * (_width + 1));
    }

    /// <summary>The smoothed state before a step; the step count gives the state after the last.</summary>
    public ReadOnlySpan<double> this[int index] => StateAt(index);

    public void Solve()
    {
        FilterForward();
        FindNoiseBackward();
        ReplayForward();
    }

    private void FilterForward()
    {
        double[] state = new double[_width], gain = new double[_width];
        var covariance = new Covariance(_model.Prior.Length);
        covariance.Reset(_model.Prior);
        _gains.Clear();
        for (int index = 0; index < _model.StepCount; index++)
        {
            LinearStep step = Load(index);
            for (int observation = 0; observation < step.ObservationCount; observation++)
            {
                double surprise = covariance.Update(step, observation, state, gain);
                _gains.AddRange(gain.AsSpan());
                _gains.Add(surprise);
            }

            Advance(step, state);
            covariance.Advance(step);
        }
    }

    /// <summary>Carries back the pull of all later observations, which tells what each noise was.</summary>
    private void FindNoiseBackward()
    {
        Span<double> pull = new double[_width];
        ReadOnlySpan<double> gains = CollectionsMarshal.AsSpan(_gains);
        for (int index = _model.StepCount - 1; index >= 0; index--)
        {
            LinearStep step = Load(index);
            Span<double> noise = StateAt(index + 1);
            for (int i = 0; i < step.NoiseVariance.Length; i++)
            {
                noise[i] = step.NoiseVariance[i] * pull[i];
            }

            pull[.._driven.Length].CopyTo(_driven);
            for (int i = 0; i < _driven.Length; i++)
            {
                pull.AddScaled(step.Coupling(i), _driven[i]);
            }

            for (int observation = step.ObservationCount - 1; observation >= 0; observation--)
            {
                pull.AddScaled(step.Row(observation), gains[^1] - gains[^(_width + 1)..^1].Dot(pull));
                gains = gains[..^(_width + 1)];
            }
        }

        for (int i = 0; i < _model.Prior.Length; i++)
        {
            _states[i] = _model.Prior[i] * _model.Prior[i] * pull[i];
        }
    }

    private void ReplayForward()
    {
        Span<double> state = StateAt(0).ToArray();
        for (int index = 0; index < _model.StepCount; index++)
        {
            Advance(Load(index), state);
            state.AddScaled(StateAt(index + 1), 1);
            state.CopyTo(StateAt(index + 1));
        }
    }

    private void Advance(LinearStep step, Span<double> state)
    {
        for (int i = 0; i < _driven.Length; i++)
        {
            _driven[i] = state[i] + step.Coupling(i).Dot(state) + step.Input[i];
        }

        _driven.CopyTo(state);
    }

    private LinearStep Load(int index)
    {
        _step.Clear();
        _model.Describe(index, _step);
        return _step;
    }

    private Span<double> StateAt(int index) => _states.AsSpan(index * _width, _width);
}
