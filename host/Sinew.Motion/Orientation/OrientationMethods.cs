using Sinew.Motion.Orientation.Slajpah;
using Sinew.Motion.Orientation.Smoothing;

namespace Sinew.Motion.Orientation;

public static class OrientationMethods
{
    /// <summary>Every method that <c>--filter</c> can name.</summary>
    public static IReadOnlyList<IOrientationMethod> All { get; } =
        [new NodeFilterMethod(), new SmootherMethod(), new SlajpahMethod()];

    /// <summary>The most accurate of them, as measured.</summary>
    public static IOrientationMethod Default => All.OfType<SmootherMethod>().Single();
}
