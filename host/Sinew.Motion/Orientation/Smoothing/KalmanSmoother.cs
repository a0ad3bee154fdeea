using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>
/// The most likely states of a linear model given all its observations, by the fast state smoother of Durbin and
/// Koopman. It equals the Rauch-Tung-Striebel smoother, but inverts no matrix and stores no covariance.
/// </summary>
internal sealed class KalmanSmoother
{
    private readonly ILinearModel _model;
    private readonly int _stateCount;
    private readonly int _drivenCount;
    private readonly int _width;
    private readonly LinearStep _step;
    private readonly double[] _covariance;
    private readonly double[] _product;
    private readonly double[] _change;

    /// <summary>For each observation its gain, then its innovation divided by that innovation's variance.</summary>
    private readonly List<double> _gains = [];

    /// <summary>A row for each step and one for the end: first the noise that led to it, in the end its state.</summary>
    private readonly double[] _states;

    /// <param name="drivenCount">How many of the first states have a coupling or an input.</param>
    public KalmanSmoother(ILinearModel model, int drivenCount)
    {
        _model = model;
        _stateCount = model.Prior.Length;
        _drivenCount = drivenCount;
        _width = (_stateCount + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        _step = new LinearStep(_width, drivenCount);
        _covariance = new double[_stateCount * _width];
        _product = new double[Math.Max(drivenCount, 1) * _width];
        _change = new double[drivenCount];
        _states = new double[(model.StepCount + 1) * _width];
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
        double[] state = new double[_width];
        _gains.Clear();
        Array.Clear(_covariance);
        for (int i = 0; i < _stateCount; i++)
        {
            Covariance(i)[i] = _model.Prior[i] * _model.Prior[i];
        }

        for (int index = 0; index < _model.StepCount; index++)
        {
            Load(index);
            for (int observation = 0; observation < _step.ObservationCount; observation++)
            {
                Update(state, observation);
            }

            Advance(state);
            AdvanceCovariance();
        }
    }

    private void Update(Span<double> state, int observation)
    {
        Span<double> row = _step.Row(observation);
        Span<double> gain = _product.AsSpan(0, _width);
        TimesCovariance(row, gain);
        double precision = 1 / (Math.Max(Dot(row, gain), 0) + _step.ObservedVariance[observation]);
        double surprise = (_step.Observed[observation] - Dot(row, state)) * precision;
        AddScaled(state, gain, surprise);

        // Scaling both factors alike keeps the covariance symmetric to the last bit.
        double root = Math.Sqrt(precision);
        Scale(gain, root);
        for (int i = 0; i < _stateCount; i++)
        {
            AddScaled(Covariance(i), gain, -gain[i]);
        }

        Scale(gain, root);
        _gains.AddRange(gain);
        _gains.Add(surprise);
    }

    private void Advance(Span<double> state)
    {
        for (int i = 0; i < _drivenCount; i++)
        {
            _change[i] = Dot(_step.Coupling(i), state) + _step.Input[i];
        }

        for (int i = 0; i < _drivenCount; i++)
        {
            state[i] += _change[i];
        }
    }

    /// <summary>P = (I + C) P (I + C)' + Q, where only the driven rows and columns of P change by C.</summary>
    private void AdvanceCovariance()
    {
        for (int i = 0; i < _drivenCount; i++)
        {
            Span<double> product = _product.AsSpan(i * _width, _width);
            TimesCovariance(_step.Coupling(i), product);
            AddScaled(product, Covariance(i), 1);
        }

        for (int i = 0; i < _drivenCount; i++)
        {
            Span<double> product = _product.AsSpan(i * _width, _width);
            for (int j = i; j < _stateCount; j++)
            {
                double entry = j < _drivenCount ? product[j] + Dot(product, _step.Coupling(j)) : product[j];
                _covariance[i * _width + j] = _covariance[j * _width + i] = entry;
            }
        }

        for (int i = 0; i < _stateCount; i++)
        {
            _covariance[i * _width + i] += _step.NoiseVariance[i];
        }
    }

    /// <summary>Carries back the pull of all later observations on the state, which tells what each noise was.</summary>
    private void FindNoiseBackward()
    {
        double[] pull = new double[_width];
        ReadOnlySpan<double> gains = CollectionsMarshal.AsSpan(_gains);
        for (int index = _model.StepCount - 1; index >= 0; index--)
        {
            Load(index);
            Span<double> noise = StateAt(index + 1);
            for (int i = 0; i < _stateCount; i++)
            {
                noise[i] = _step.NoiseVariance[i] * pull[i];
            }

            pull.AsSpan(0, _drivenCount).CopyTo(_change);
            for (int i = 0; i < _drivenCount; i++)
            {
                AddScaled(pull, _step.Coupling(i), _change[i]);
            }

            for (int observation = _step.ObservationCount - 1; observation >= 0; observation--)
            {
                AddScaled(pull, _step.Row(observation), gains[^1] - Dot(gains[^(_width + 1)..^1], pull));
                gains = gains[..^(_width + 1)];
            }
        }

        for (int i = 0; i < _stateCount; i++)
        {
            _states[i] = _model.Prior[i] * _model.Prior[i] * pull[i];
        }
    }

    private void ReplayForward()
    {
        double[] state = StateAt(0).ToArray();
        for (int index = 0; index < _model.StepCount; index++)
        {
            Load(index);
            Advance(state);
            AddScaled(state, StateAt(index + 1), 1);
            state.CopyTo(StateAt(index + 1));
        }
    }

    private void Load(int index)
    {
        _step.Clear();
        _model.Describe(index, _step);
    }

    private void TimesCovariance(ReadOnlySpan<double> row, Span<double> product)
    {
        product.Clear();
        for (int i = 0; i < _stateCount; i++)
        {
            if (row[i] != 0)
            {
                AddScaled(product, Covariance(i), row[i]);
            }
        }
    }

    private Span<double> Covariance(int row) => _covariance.AsSpan(row * _width, _width);

    private Span<double> StateAt(int index) => _states.AsSpan(index * _width, _width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<double> sum, ReadOnlySpan<double> term, double scale)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(term);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * scale;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(Span<double> values, double scale)
    {
        foreach (ref Vector<double> part in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            part *= scale;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> left = MemoryMarshal.Cast<double, Vector<double>>(a);
        ReadOnlySpan<Vector<double>> right = MemoryMarshal.Cast<double, Vector<double>>(b);
        Vector<double> sum = Vector<double>.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return Vector.Sum(sum);
    }
}
