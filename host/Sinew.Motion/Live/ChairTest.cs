using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;

namespace Sinew.Motion.Live;

/// <summary>
/// Guides a chair-rise test from the live thighs: it waits for the wearer to sit, counts down, and counts the rises.
/// The
/// analysis times them more finely afterwards.
/// </summary>
internal sealed class ChairTest
{
    public const string FiveTimes = "five-times chair test";
    public const string ThirtySeconds = "30-second chair test";

    private const double SeatedDeg = 55, StandingDeg = 20;
    private const double CountdownS = 3;
    private const double LongestFiveTimesS = 60;

    private readonly int _mostRises;
    private readonly double _longestS;
    private double? _goS;
    private double _nowS;
    private bool _isUp;

    /// <param name="name"><see cref="FiveTimes"/> or <see cref="ThirtySeconds"/>.</param>
    public ChairTest(string name)
    {
        Name = name;
        (_mostRises, _longestS) = name == FiveTimes ? (5, LongestFiveTimesS) : (int.MaxValue, 30);
    }

    public string Name { get; }

    public int Rises { get; private set; }

    /// <summary>Null until the test is over.</summary>
    public string? Result { get; private set; }

    public string Prompt =>
        Result is not null ? "Done."
        : _goS is null ? "Sit down, with the arms folded on the chest."
        : _nowS < _goS ? "Get ready."
        : $"Stand up fully and sit down, as fast as is safe. Rises so far: {Rises}.";

    public double? SecondsLeft =>
        Result is not null ? null
        : _nowS < _goS ? _goS - _nowS
        : Name == ThirtySeconds ? _goS + _longestS - _nowS
        : null;

    public void Add(BodyFrame frame)
    {
        if (Result is not null)
        {
            return;
        }

        _nowS = frame.TimeS;
        double tiltDeg = ThighTiltDeg(frame);
        if (!(_nowS >= _goS))
        {
            _goS = tiltDeg > SeatedDeg ? _goS ?? _nowS + CountdownS : tiltDeg < StandingDeg ? null : _goS;
            return;
        }

        Rises += !_isUp && tiltDeg < StandingDeg ? 1 : 0;
        _isUp = tiltDeg < StandingDeg || (_isUp && !(tiltDeg > SeatedDeg));
        double takenS = _nowS - _goS.Value;
        Result = Rises == _mostRises ? FormattableString.Invariant($"{Rises} rises in {takenS:F1} s")
            : takenS >= _longestS ? FormattableString.Invariant($"{Rises} rises in {_longestS} s")
            : null;
    }

    /// <summary>The mean of those that are known; NaN if none is.</summary>
    private static double ThighTiltDeg(BodyFrame frame) => frame.Segments
        .Where(each => each.Segment.Part == BodyPart.Thigh && each.ToWorld.IsFinite)
        .Select(thigh => double.RadiansToDegrees(Math.Acos(Math.Clamp(thigh.ToWorld.Rotate(Vec3.UnitZ).Z, -1, 1))))
        .DefaultIfEmpty(double.NaN)
        .Average();
}
