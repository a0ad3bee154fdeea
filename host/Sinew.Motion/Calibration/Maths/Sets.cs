using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Maths;

/// <summary>Statistics of a set of vectors.</summary>
internal static class Sets
{
    public static Vec3 Sum(this IEnumerable<Vec3> vectors) => vectors.Aggregate(Vec3.Zero, (sum, v) => sum + v);

    public static Vec3 Mean(this IReadOnlyCollection<Vec3> vectors) => vectors.Sum() / vectors.Count;

    public static Vec3 WeightedMean<T>(this IReadOnlyCollection<T> items, Func<T, Vec3> of, Func<T, double> weight) =>
        items.Select(item => of(item) * weight(item)).Sum() / items.Sum(weight);

    /// <summary>Axis by axis.</summary>
    public static Vec3 Median(this IReadOnlyCollection<Vec3> vectors) =>
        PerAxis(axis => vectors.Select(v => v[axis]).Median());

    /// <summary>The RMS distance from a point.</summary>
    public static double RmsFrom(this IEnumerable<Vec3> vectors, Vec3 centre) =>
        vectors.Select(v => (v - centre).Length).RootMeanSquare();

    /// <summary>No more than <paramref name="most"/> of the items, evenly spaced.</summary>
    public static IEnumerable<T> Thinned<T>(this IReadOnlyList<T> items, int most)
    {
        int count = Math.Min(most, items.Count);
        return Enumerable.Range(0, count).Select(index => items[(int)((long)index * items.Count / count)]);
    }

    public static Vec3 PerAxis(Func<int, double> of) => new(of(0), of(1), of(2));
}
