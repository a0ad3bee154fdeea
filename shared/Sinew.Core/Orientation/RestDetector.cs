namespace Sinew.Core.Orientation;

/// <summary>Recognises rest by the gyro being steady, not by its being near zero, so a large bias is no bar.</summary>
internal sealed class RestDetector
{
    private const float MinimumS = 1.5f;
    private const float SteadyRadPerS = 1.5f * FloatMath.RadPerDeg;
    private const float LargestBiasRadPerS = 10 * FloatMath.RadPerDeg;

    public bool IsAtRest;

    /// <summary>The mean gyro reading while it has been steady, rad/s.</summary>
    public float RateX, RateY, RateZ;

    private float _steadyS;

    public void Update(Block block)
    {
        float perSample = 1f / block.Samples;
        float x = block.RateX * perSample, y = block.RateY * perSample, z = block.RateZ * perSample;
        float square = x * x + y * y + z * z;
        float dx = x - RateX, dy = y - RateY, dz = z - RateZ;
        float spread = block.RateSquared * perSample - square + dx * dx + dy * dy + dz * dz;
        bool steady = spread < SteadyRadPerS * SteadyRadPerS && square < LargestBiasRadPerS * LargestBiasRadPerS;
        _steadyS = block.DurationS + (!steady ? 0 : _steadyS < MinimumS ? _steadyS : MinimumS);
        float share = block.DurationS / _steadyS;
        RateX += share * dx;
        RateY += share * dy;
        RateZ += share * dz;
        IsAtRest = MinimumS < _steadyS;
    }
}
