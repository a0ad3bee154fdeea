using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Features;

/// <summary>
/// Niazmand's (2012) activity value in g: the size of the acceleration less its mean over the last second. It keeps its
/// sign, which his printed gate would remove, and hardly sees movement across gravity.
/// </summary>
/// <param name="noiseG">Anything smaller counts as nothing.</param>
internal sealed class ActivityValue(int rateHz, double noiseG = ActivityValue.UsualNoiseG)
{
    public const double UsualNoiseG = 0.02;

    private readonly Window<double> _sizesG = new(rateHz);
    private double _sumG;

    /// <summary>NaN in the first second, and in the one after an unknown reading.</summary>
    public double Next(Vec3 accelMps2)
    {
        double sizeG = accelMps2.Length / World.GravityMps2;
        if (!double.IsFinite(sizeG))
        {
            _sizesG.Clear();
            _sumG = 0;
            return double.NaN;
        }

        _sumG += sizeG - (_sizesG.IsFull ? _sizesG.Values[0] : 0);
        _sizesG.Add(sizeG);
        double valueG = sizeG - _sumG / rateHz;
        return !_sizesG.IsFull ? double.NaN : Math.Abs(valueG) > noiseG ? valueG : 0;
    }
}
