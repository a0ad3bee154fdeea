namespace Sinew.Core.Orientation;

/// <summary>
/// Notices a tilt that is plainly wrong though nobody reported a fault: no body keeps accelerating sideways or down.
/// </summary>
internal sealed class GravityCheck
{
    private const float MeanS = 2;

    /// <summary>A tilt of 15 degrees, or reaching 5 m/s in one bound.</summary>
    private const float MovingMps2 = 2.5f;

    /// <summary>A running foot exceeds that in every swing, but by less than this share of its scatter.</summary>
    private const float ScatterShare = 0.5f;

    /// <summary>A tilt of 3 degrees, once the readings have been steady for <see cref="SteadyS"/>.</summary>
    private const float SteadyMps2 = 0.5f;

    private const float SteadyS = 3;

    public bool IsUpsideDown;

    private float _forceX, _forceY, _forceZ, _scatter;

    public void Restart() => _forceX = _forceY = _forceZ = 0;

    /// <summary>Whether the estimate is lost. While it is settling, a sideways force is no news.</summary>
    public bool IsLost(Block block, float steadyS, bool isSettling)
    {
        float share = block.DurationS / (block.DurationS + MeanS);
        float dx = block.ForceX - _forceX, dy = block.ForceY - _forceY;
        float x = _forceX = isSettling ? 0 : _forceX + share * dx;
        float y = _forceY = isSettling ? 0 : _forceY + share * dy;
        _scatter += share * (dx * dx + dy * dy - _scatter);
        float limit = steadyS < SteadyS
            ? MovingMps2 * MovingMps2 + ScatterShare * ScatterShare * _scatter
            : SteadyMps2 * SteadyMps2;
        IsUpsideDown = (_forceZ += share * (block.ForceZ - _forceZ)) < -MovingMps2;
        return IsUpsideDown || limit < x * x + y * y;
    }
}
