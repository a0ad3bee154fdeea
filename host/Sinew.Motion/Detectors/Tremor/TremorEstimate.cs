using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Tremor;

/// <summary>What the last few seconds of one hand show.</summary>
/// <param name="AmplitudeMps2">Root mean square.</param>
/// <param name="IsLargeMovement">The arm moves too much for a tremor to be judged.</param>
internal readonly record struct TremorEstimate(
    double FrequencyHz, double AmplitudeMps2, bool IsTremor, bool IsLargeMovement)
{
    public int Grade => IsTremor ? GradeOf(FrequencyHz) : 0;

    /// <summary>Niazmand's (2012) grade from 0 to 4, which goes by frequency alone.</summary>
    internal static int GradeOf(double frequencyHz) => frequencyHz switch
    {
        <= 0.8 => 0,
        <= 1.8 => 1,
        <= 2.8 => 2,
        <= 3.8 => 3,
        _ => 4,
    };
}

/// <summary>Judges a sliding window of one accelerometer.</summary>
internal interface ITremorGauge
{
    /// <summary>The length of the window, and the frames from one estimate to the next.</summary>
    const int WindowFrames = 256, HopFrames = 32;

    /// <summary>Null between estimates, and until a window has passed without an unknown reading.</summary>
    TremorEstimate? Next(Vec3 accelMps2);
}

/// <summary>The means of the estimates that show tremor.</summary>
internal record struct TremorMean(int Count, double FrequencyHz, double AmplitudeMps2)
{
    public void Add(TremorEstimate estimate)
    {
        Count++;
        FrequencyHz += (estimate.FrequencyHz - FrequencyHz) / Count;
        AmplitudeMps2 += (estimate.AmplitudeMps2 - AmplitudeMps2) / Count;
    }
}

/// <summary>A stretch of a sensor's readings that was long enough to be judged has ended.</summary>
internal sealed record TremorWatched(Segment Sensor, double DurationS) : Detection;
