using Sinew.Motion.Signals;

namespace Sinew.Motion.Alignment;

/// <summary>
/// A turn about the vertical that changes with time: linearly between its points, and not at all beyond them.
/// </summary>
/// <param name="timeS">At least one, rising.</param>
internal sealed class HeadingTrack(double[] timeS, double[] turnRad)
{
    private readonly double[] _timeS = timeS;

    public static HeadingTrack Constant(double turnRad) => new([0], [turnRad]);

    public static HeadingTrack operator +(HeadingTrack a, HeadingTrack b)
    {
        double[] bothS = a._timeS.Length == 1 ? b._timeS : b._timeS.Length == 1
            ? a._timeS
            : [.. a._timeS.Union(b._timeS).Order()];
        return new HeadingTrack(bothS, Array.ConvertAll(bothS, atS => a.At(atS) + b.At(atS)));
    }

    public double At(double atS)
    {
        int after = Timing.FirstRowFrom(_timeS, atS);
        if (after == 0 || after == _timeS.Length)
        {
            return turnRad[Math.Min(after, _timeS.Length - 1)];
        }

        double changeRad = Math.IEEERemainder(turnRad[after] - turnRad[after - 1], 2 * Math.PI);
        return turnRad[after - 1] + changeRad * (atS - _timeS[after - 1]) / (_timeS[after] - _timeS[after - 1]);
    }
}
