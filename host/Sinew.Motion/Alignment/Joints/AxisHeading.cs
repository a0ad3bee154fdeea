using System.Numerics;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment.Joints;

/// <summary>
/// How far the headings on the two sides of a leg's joint differ, for sensors that feel no acceleration. Over a few
/// strides both segments face the same way, so a rotation that lasts longer is taken for drift.
/// </summary>
internal static class AxisHeading
{
    // Of movement, to each side: a few strides, and short enough to follow an uncalibrated gyro.
    private const double MemoryS = 3;

    /// <summary>The turn from the lower world to the upper one; null if no row has both axes.</summary>
    /// <param name="rows">Those of the movement.</param>
    /// <param name="lefts">In each of them, both segments' left-pointing axes in their own worlds.</param>
    public static HeadingTrack? Track(CoarseBody body, int[] rows, IEnumerable<(Vec3 Upper, Vec3 Lower)> lefts)
    {
        (double AtS, Complex Turn)[] known =
        [
            .. rows.Zip(lefts, (row, pair) => (body.TimeS[row], Turn: RelativeHeading.Turn(pair.Upper, pair.Lower)))
                .Where(each => Complex.IsFinite(each.Turn)),
        ];
        var sums = new Complex[known.Length];
        Complex before = 0, after = 0;
        double kept = Math.Exp(-body.RowS / MemoryS);
        for (int i = 0, j = known.Length - 1; j >= 0; i++, j--)
        {
            sums[i] += before = before * kept + known[i].Turn;
            sums[j] += after *= kept;
            after += known[j].Turn;
        }

        return known is [] ? null : new([.. known.Select(each => each.AtS)], Array.ConvertAll(sums, sum => sum.Phase));
    }
}
