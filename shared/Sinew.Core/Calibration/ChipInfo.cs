namespace Sinew.Core.Calibration;

/// <summary>A sensor chip as its data sheet describes it, in the ranges that the driver selects.</summary>
public sealed class ChipInfo(
    byte identity, float samplePeriodS, float gyroRadPerSPerCount, float accelMps2PerCount, float magUtPerCount)
{
    /// <summary>What the chip's identity register holds.</summary>
    public readonly byte Identity = identity;

    /// <summary>Nominal: the chip's own clock may be 2 % off.</summary>
    public readonly float SamplePeriodS = samplePeriodS;

    public readonly float GyroRadPerSPerCount = gyroRadPerSPerCount;
    public readonly float AccelMps2PerCount = accelMps2PerCount;
    public readonly float MagUtPerCount = magUtPerCount;
}
