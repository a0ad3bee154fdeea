namespace Sinew.Core.Orientation;

/// <summary>The turn about the vertical from the level frame to east-north-up, from the magnetometer.</summary>
internal sealed class HeadingFilter
{
    private const float TimeConstantS = 15;
    private const float NewFieldS = 30;

    public float HeadingRad;
    public bool IsDisturbed;

    private float _averagedS;
    private float _disturbedS;
    private float _horizontal;
    private float _vertical;

    public void Restart() => _averagedS = 0;

    public void Update(Block block)
    {
        float x = block.FieldX / block.FieldReadings, y = block.FieldY / block.FieldReadings;
        float vertical = block.FieldZ / block.FieldReadings, horizontal = FloatMath.Sqrt(x * x + y * y);
        float dh = horizontal - _horizontal, dv = vertical - _vertical;
        IsDisturbed = 2 < _averagedS && 0.02f * (_horizontal * _horizontal + _vertical * _vertical) < dh * dh + dv * dv;
        _disturbedS = IsDisturbed ? _disturbedS + block.DurationS : 0;
        if (IsDisturbed)
        {
            _averagedS = _disturbedS < NewFieldS ? _averagedS : 0;
            return;
        }

        _averagedS = block.DurationS + (_averagedS < TimeConstantS ? _averagedS : TimeConstantS);
        float share = block.DurationS / _averagedS;
        _horizontal += share * dh;
        _vertical += share * dv;
        HeadingRad = FloatMath.Wrap(HeadingRad + share * FloatMath.Wrap(FloatMath.Atan2(x, y) - HeadingRad));
    }
}
