using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Calibration.Inertial;

internal static class Clipping
{
    private const int FlatRows = 3;

    /// <summary>
    /// The rows that the sensor flagged. For a table, which has no flags, those where an axis stays at exactly its
    /// furthest reading while the others go on changing.
    /// </summary>
    public static bool[] Find(Vec3[] readings, SampleFlags[]? flags)
    {
        if (flags is not null)
        {
            return Array.ConvertAll(flags, flag => flag.HasFlag(SampleFlags.Clipped));
        }

        bool[] clipped = new bool[readings.Length];
        for (int axis = 0; axis < 3; axis++)
        {
            double[] values = [.. readings.Select(reading => reading[axis]).Where(double.IsFinite).DefaultIfEmpty()];
            MarkFlats(clipped, readings, axis, values.Min());
            MarkFlats(clipped, readings, axis, values.Max());
        }

        return clipped;
    }

    private static void MarkFlats(bool[] clipped, Vec3[] readings, int axis, double end)
    {
        for (int start = 0, stop; start < readings.Length; start = stop + 1)
        {
            stop = start;
            while (stop < readings.Length && readings[stop][axis] == end)
            {
                stop++;
            }

            // An axis that never leaves its furthest reading is idle, not clipped.
            bool isFlat = stop - start >= FlatRows && start > 0 && stop < readings.Length;
            if (isFlat && readings[start..stop].Distinct().Count() > (stop - start) / 2)
            {
                Array.Fill(clipped, true, start, stop - start);
            }
        }
    }
}
