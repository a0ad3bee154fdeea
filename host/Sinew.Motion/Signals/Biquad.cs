using System.Runtime.CompilerServices;

namespace Sinew.Motion.Signals;

/// <summary>A second-order low-pass section. It starts settled on its first value, and again after a NaN.</summary>
internal struct Biquad
{
    public const double ButterworthDamping = 1.4142135623730951;

    private readonly double _gain, _feedback1, _feedback2;
    private double _in1 = double.NaN, _in2, _out1, _out2;

    /// <param name="cutoffShare">The cut-off over the sample rate.</param>
    public Biquad(double cutoffShare, double damping = ButterworthDamping)
    {
        double warped = Math.Tan(Math.PI * cutoffShare), squared = warped * warped;
        double norm = 1 + damping * warped + squared;
        (_gain, _feedback1, _feedback2) =
            (squared / norm, 2 * (squared - 1) / norm, (1 - damping * warped + squared) / norm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next(double value)
    {
        if (double.IsNaN(_in1))
        {
            _in1 = _in2 = _out1 = _out2 = value;
        }

        double smoothed = _gain * (value + 2 * _in1 + _in2) - _feedback2 * _out2 - _feedback1 * _out1;
        (_in2, _in1, _out2, _out1) = (_in1, value, _out1, smoothed);
        return smoothed;
    }
}
