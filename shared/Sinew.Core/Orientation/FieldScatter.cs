namespace Sinew.Core.Orientation;

/// <summary>How much the magnetic field moves about in the level frame, as squared shares of its strength.</summary>
internal sealed class FieldScatter
{
    private const float RecentS = 2;
    private const float MemoryS = 20;

    /// <summary>The latest reading's distance from the mean of the last seconds.</summary>
    public float Change;

    /// <summary>The lasting mean of <see cref="Change"/>.</summary>
    public float Mean;

    private float _recentX, _recentY, _recentZ, _ageS;

    /// <param name="largestChange">The most that counts towards the mean, so that one magnet does not make it.</param>
    public void Follow(float x, float y, float z, float stepS, float largestChange)
    {
        float ageS = _ageS;
        float dx = x - _recentX, dy = y - _recentY, dz = z - _recentZ;
        float share = stepS / (stepS + (ageS < RecentS ? ageS : RecentS));
        _recentX += share * dx;
        _recentY += share * dy;
        _recentZ += share * dz;

        float change = Change = ageS == 0 ? 0 : (dx * dx + dy * dy + dz * dz) / (x * x + y * y + z * z);
        Mean += ((change < largestChange ? change : largestChange) - Mean) * stepS / (stepS + ageS);
        _ageS = ageS < MemoryS ? ageS + stepS : ageS;
    }
}
