namespace Sinew.Core.Orientation;

/// <summary>Sums over about a tenth of a second of samples. The level frame has z up and a free heading.</summary>
internal sealed class Block
{
    public int Samples;
    public float DurationS;

    /// <summary>The gyro as it reads, in the sensor frame, rad/s.</summary>
    public float RateX, RateY, RateZ, RateSquared;

    /// <summary>Specific force in the level frame, m/s².</summary>
    public float ForceX, ForceY, ForceZ;

    public int FieldReadings;

    /// <summary>The magnetic field in the level frame.</summary>
    public float FieldX, FieldY, FieldZ;

    public void Clear()
    {
        Samples = FieldReadings = 0;
        DurationS = RateX = RateY = RateZ = RateSquared = ForceX = ForceY = ForceZ = FieldX = FieldY = FieldZ = 0;
    }
}
