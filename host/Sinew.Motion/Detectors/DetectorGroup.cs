namespace Sinew.Motion.Detectors;

/// <summary>Several detectors that run as one.</summary>
internal sealed class DetectorGroup(params IDetector[] detectors) : IDetector
{
    public void Add(AccelFrame frame)
    {
        foreach (IDetector detector in detectors)
        {
            detector.Add(frame);
        }
    }

    public void Pause(double atS)
    {
        foreach (IDetector detector in detectors)
        {
            detector.Pause(atS);
        }
    }
}
