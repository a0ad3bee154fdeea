using Sinew.Motion.Signals;

namespace Sinew.Motion.Gait;

/// <summary>Finds turns in how the feet's heading changes from rest to rest.</summary>
internal static class Turns
{
    // A turn has a sharp stride, and takes in the slightly bent ones around it. Straight strides stay under both.
    private const double SharpDeg = 20, BentDeg = 10;
    private const double LeastTurnDeg = 45;

    /// <summary>In order, each from its first toe-off to its last contact.</summary>
    public static Turn[] In(IEnumerable<Stride> strides) =>
    [
        .. from run in strides.Where(stride => Math.Abs(stride.TurnDeg) >= BentDeg)
               .OrderBy(stride => stride.Swing.ToeOffS)
               .Runs((before, after) => after.StartS <= before.EndS && before.TurnDeg * after.TurnDeg > 0)
           where run.Any(IsSharp)

           // Both feet turn through the same angle, but one may do part of it in a stride too slight to count.
           let angleDeg = run.GroupBy(stride => stride.Side, stride => stride.TurnDeg)
               .Select(foot => foot.Sum()).MaxBy(Math.Abs)
           where Math.Abs(angleDeg) >= LeastTurnDeg
           select new Turn(run[0].Swing.ToeOffS, run[^1].Swing.ContactS, angleDeg),
    ];

    /// <summary>A swerve that is too small to be listed as a turn is marked as well.</summary>
    public static Stride[] Marked(Stride[] strides, Turn[] turns) => [.. strides.Select(stride =>
    {
        Turn? next = turns.ElementAtOrDefault(turns.FirstAfter(stride.Swing.MiddleS, turn => turn.EndS));
        return stride.Kind == StrideKind.Steady && (IsSharp(stride) || next?.StartS <= stride.Swing.MiddleS)
            ? stride with { Kind = StrideKind.Turn }
            : stride;
    })];

    public static bool IsSharp(Stride stride) => Math.Abs(stride.TurnDeg) >= SharpDeg;
}
