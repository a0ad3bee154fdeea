using Sinew.Motion.Geometry;

namespace Sinew.Motion.Gait.Paths;

/// <summary>Finds clipping in a table, which has no flag for it: readings pile up at the end of an axis.</summary>
internal static class Saturation
{
    private const double AtEndShare = 0.998, NearEndShare = 0.98;
    private const int FewestAtEnd = 5;

    /// <param name="leastRange">No chip clips below this.</param>
    public static bool[] Find(int count, Func<int, Vec3> reading, double leastRange)
    {
        Vec3[] readings = [.. Enumerable.Range(0, count).Select(reading)];
        bool[] isClipped = new bool[count];
        foreach (Vec3 way in new[] { Vec3.UnitX, -Vec3.UnitX, Vec3.UnitY, -Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitZ })
        {
            int[] large = [.. Enumerable.Range(0, count).Where(sample => readings[sample].Dot(way) > leastRange)];
            double end = large.Select(sample => readings[sample].Dot(way)).DefaultIfEmpty().Max();
            int[] Beyond(double share) => Array.FindAll(large, sample => readings[sample].Dot(way) >= share * end);

            // A smooth peak has twice as many readings near its top as at it.
            int[] atEnd = Beyond(AtEndShare);
            if (atEnd.Length >= FewestAtEnd && 2 * atEnd.Length > Beyond(NearEndShare).Length)
            {
                Array.ForEach(atEnd, sample => isClipped[sample] = true);
            }
        }

        return isClipped;
    }
}
