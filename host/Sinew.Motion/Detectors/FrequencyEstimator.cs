namespace Sinew.Motion.Detectors;

public enum FrequencyEstimator
{
    Peaks,
    Templates,
    Fft,
    Psd,
}
