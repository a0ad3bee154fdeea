using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Orientation;

/// <summary>The orientations that the input itself carries.</summary>
internal sealed class DeviceMethod : IOrientationMethod
{
    public string Name => "device";

    public static bool CanOrient(ImuTrack track) => track.DeviceOrientation?.Any(toWorld => toWorld.IsFinite) == true;

    /// <summary>
    /// What a gyro would have read: the turn from the row before to the row after. NaN for a row without an
    /// orientation, or without a neighbour near enough.
    /// </summary>
    public static Vec3[] RatesRadPerS(double[] stampsS, IReadOnlyList<Quat> toWorld)
    {
        (double[] timeS, double stepS) = SampleTimes.From(stampsS);
        int[] known = [.. Enumerable.Range(0, toWorld.Count).Where(row => toWorld[row].IsFinite)];
        Vec3[] rates = [.. toWorld.Select(_ => Vec3.NaN)];
        foreach ((int index, int row) in known.Index())
        {
            int Neighbour(int step) => known[Math.Clamp(index + step, 0, known.Length - 1)] is var other
                && Math.Abs(timeS[other] - timeS[row]) <= stepS + SampleTimes.LongestBridgeS ? other : row;
            Vec3 TurnRad(int other) => (toWorld[row].Inverse * toWorld[other]).ToRotationVector();
            (int before, int after) = (Neighbour(-1), Neighbour(1));
            rates[row] = before == after
                ? Vec3.NaN
                : (TurnRad(after) - TurnRad(before)) / Math.Max(timeS[after] - timeS[before], stepS);
        }

        return rates;
    }

    /// <exception cref="InputException">The track has no orientations.</exception>
    public OrientationTrack Estimate(ImuTrack track)
    {
        if (!CanOrient(track))
        {
            throw new InputException(
                $"--filter device needs the input's own orientations (qw,qx,qy,qz), and {track.Name} has none; "
                + "leave the flag out to compute them from the gyro and accelerometer.");
        }

        Quat[] toWorld = [.. track.DeviceOrientation!.Select(own => own.Normalized())];
        return new OrientationTrack(toWorld, [.. toWorld.Select((own, row) =>
            (track.Flags?[row] ?? SampleFlags.None) | (own.IsFinite ? SampleFlags.None : SampleFlags.Gap))]);
    }
}
