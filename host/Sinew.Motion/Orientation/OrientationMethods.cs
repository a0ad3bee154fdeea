using Sinew.Motion.Orientation.Slajpah;
using Sinew.Motion.Orientation.Smoothing;

namespace Sinew.Motion.Orientation;

/// <summary>The orientation filters that <c>--filter</c> can name.</summary>
public static class OrientationMethods
{
    /// <summary>Every method that computes orientations from raw readings.</summary>
    public static IReadOnlyList<IOrientationMethod> All { get; } =
        [new NodeFilterMethod(), new SmootherMethod(), new SlajpahMethod()];

    /// <summary>The most accurate of them, as measured.</summary>
    public static IOrientationMethod Default => All.OfType<SmootherMethod>().Single();

    /// <summary>Computes nothing, and takes the orientations that the input carries.</summary>
    public static IOrientationMethod Device { get; } = new DeviceMethod();
}
