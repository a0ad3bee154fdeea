using MathNet.Numerics;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors.Tremor;

/// <param name="LeastMps2">In the tremor band. Lower finds finer tremor, and that of healthy hands too.</param>
/// <param name="LeastShare">The band's share of all power. Lower lets in the overtones of other movements.</param>
internal sealed record TremorLimits(double LeastMps2 = 0.45, double LeastShare = 0.4);

/// <summary>
/// Tremor is power from 3.3 to 8.8 Hz that stands out from slower movement. The three axes' spectra are summed, so that
/// neither the mounting nor gravity matters.
/// </summary>
/// <param name="sensorRateHz">For what interpolation between its samples has taken from each frequency.</param>
internal sealed class BandGauge(double sensorRateHz, TremorLimits limits) : ITremorGauge
{
    private const int FramesPerSample = 4;
    private const int Length = ITremorGauge.WindowFrames / FramesPerSample;
    private const double BinHz = (double)AccelFrame.RateHz / ITremorGauge.WindowFrames;
    private const int FirstBin = 2, FirstTremorBin = 9, LastTremorBin = 22, LastBin = 25;

    // Keeps the vibration of vehicles and tools from folding down into the band.
    private const double CutoffHz = 11;

    // Movement below the band has overtones in it, so beside that much a tremor must be twice as large.
    private const double LargeMovementMps2 = 0.9, LeastOverMovement = 2;

    private static readonly double[] Taper = MathNet.Numerics.Window.HannPeriodic(Length);
    private static readonly double[] Cosines = Generate.Sinusoidal(Length, Length, 1, 1, phase: Math.PI / 2);
    private static readonly double[] Sines = Generate.Sinusoidal(Length, Length, 1, 1);

    private readonly CausalLowPass _smoothed = new(CutoffHz, AccelFrame.RateHz);
    private readonly Window<Vec3> _samples = new(Length);
    private readonly double[] _scales = [.. Enumerable.Range(0, LastBin + 1).Select(bin => Scale(bin, sensorRateHz))];
    private readonly double[] _powers = new double[LastBin + 1];
    private Vec3 _sumMps2;
    private long _frames;

    public TremorEstimate? Next(Vec3 accelMps2)
    {
        _sumMps2 += _smoothed.Next(accelMps2);
        if (!_sumMps2.IsFinite)
        {
            _samples.Clear();
            (_sumMps2, _frames) = (Vec3.Zero, 0);
            return null;
        }

        if (++_frames % FramesPerSample == 0)
        {
            _samples.Add(_sumMps2 / FramesPerSample);
            _sumMps2 = Vec3.Zero;
        }

        return _samples.IsFull && _frames % ITremorGauge.HopFrames == 0 ? Judge() : null;
    }

    /// <summary>From a squared coefficient to a mean square, undoing the taper and the three smoothings.</summary>
    private static double Scale(int bin, double sensorRateHz)
    {
        double hz = bin * BinHz;
        double warped = Math.Tan(Math.PI * hz / AccelFrame.RateHz) / Math.Tan(Math.PI * CutoffHz / AccelFrame.RateHz);
        double averaged = Trig.Sinc(hz * FramesPerSample / AccelFrame.RateHz) / Trig.Sinc(hz / AccelFrame.RateHz);
        double interpolated = Math.Pow(Trig.Sinc(hz / sensorRateHz), 2);
        return 2 * (1 + Math.Pow(warped, 4))
            / (Length * Taper.Sum(weight => weight * weight) * Math.Pow(averaged * interpolated, 2));
    }

    private TremorEstimate Judge()
    {
        FindPowers();
        double band = Power(FirstTremorBin, LastTremorBin);
        (double bandMps2, double slowMps2) = (Math.Sqrt(band), Math.Sqrt(Power(FirstBin, FirstTremorBin - 1)));
        bool isLarge = slowMps2 > LargeMovementMps2 && bandMps2 < LeastOverMovement * slowMps2;
        bool standsOut = bandMps2 > limits.LeastMps2 && band > limits.LeastShare * Power(FirstBin, LastBin);
        return new(PeakHz(), bandMps2, standsOut && !isLarge, isLarge);
    }

    // Only these few bins are needed, and the taper keeps gravity out of them.
    private void FindPowers()
    {
        ReadOnlySpan<Vec3> samples = _samples.Values;
        for (int bin = FirstBin; bin <= LastBin; bin++)
        {
            Vec3 real = Vec3.Zero, imaginary = Vec3.Zero;
            for (int index = 0; index < Length; index++)
            {
                int phase = bin * index % Length;
                real += samples[index] * (Taper[index] * Cosines[phase]);
                imaginary += samples[index] * (Taper[index] * Sines[phase]);
            }

            _powers[bin] = (real.LengthSquared + imaginary.LengthSquared) * _scales[bin];
        }
    }

    private double Power(int firstBin, int lastBin)
    {
        double sum = 0;
        for (int bin = firstBin; bin <= lastBin; bin++)
        {
            sum += _powers[bin];
        }

        return sum;
    }

    /// <summary>The centre of power of the strongest bin and its neighbours.</summary>
    private double PeakHz()
    {
        int peak = FirstTremorBin;
        for (int bin = FirstTremorBin; bin <= LastTremorBin; bin++)
        {
            peak = _powers[bin] > _powers[peak] ? bin : peak;
        }

        double around = Power(peak - 1, peak + 1);
        return around > 0 ? (peak + (_powers[peak + 1] - _powers[peak - 1]) / around) * BinHz : 0;
    }
}
