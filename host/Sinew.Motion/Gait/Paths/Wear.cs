namespace Sinew.Motion.Gait.Paths;

/// <summary>What differs between a sensor on the foot and one on the shank.</summary>
/// <param name="RestingShare">The most activity in a stance, as a share of the peak around it.</param>
/// <param name="LiftingShare">The last part of a quiet stretch, in which the pivot may already move.</param>
/// <param name="HeightM">How far the sensor is first taken to be above the point that it pivots on in a stance.</param>
/// <param name="PlaceDoubtM">How far from there it may be.</param>
/// <param name="FollowsPivot">Whether the path is that point's, and not the sensor's own.</param>
internal sealed record Wear(
    double RestingShare, double ShortestRestS, double LiftingShare, double HeightM,
    double PlaceDoubtM, bool FollowsPivot)
{
    /// <summary>A foot rolls a little on its sole.</summary>
    public static Wear OnFoot { get; } = new(
        RestingShare: 0.15, ShortestRestS: 0.02, LiftingShare: 0, HeightM: 0, PlaceDoubtM: 0.07, FollowsPivot: false);

    /// <summary>A shank never stops: it vaults over the ankle, and hardly shows when the heel begins to rise.</summary>
    public static Wear OnShank { get; } = new(
        RestingShare: 0.3, ShortestRestS: 0.1, LiftingShare: 0.4, HeightM: 0.2, PlaceDoubtM: 0.08, FollowsPivot: true);
}
