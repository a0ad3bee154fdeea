using System.Collections.ObjectModel;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors;
using Sinew.Motion.Detectors.Activity;
using Sinew.Motion.Detectors.Tremor;
using Sinew.Motion.Nodes;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Live;

/// <summary>
/// The analysis's own detectors, on the batches that arrive live. What a node sends later, after it was out of range,
/// reaches only the analysis. Not thread-safe.
/// </summary>
internal sealed class LiveDetectors
{
    // Time for every node's batch to have come, since a frame cannot wait for one.
    private const double DelayS = 0.2;
    private const double PeriodS = 0.1;

    // Enough arrivals to time the samples by.
    private const double MemoryS = 10;

    private readonly LiveLogs _logs;
    private readonly FrameClock _clock;
    private readonly List<Detection> _found = [];
    private readonly TremorDetector? _tremor;
    private double _dueS = double.MinValue;

    public LiveDetectors(IEnumerable<NodePlacement> kit, WearerDetails wearer)
        : this(kit, wearer, DetectorKinds.All)
    {
    }

    internal LiveDetectors(IEnumerable<NodePlacement> kit, WearerDetails wearer, IEnumerable<IDetectorKind> kinds)
    {
        NodePlacement[] worn = [.. kit.Where(node => node.Segment?.IsInChain() == true)];
        var setup =
            new DetectorSetup(worn.ToDictionary(node => node.Segment!.Value, _ => (double)AccelFrame.RateHz), wearer);
        _logs = new LiveLogs(worn);
        IDetector[] detectors =
            [.. kinds.Where(kind => kind.WhyNot(setup) is null).Select(kind => kind.Start(setup, _found.Add))];
        _tremor = detectors.OfType<TremorDetector>().FirstOrDefault();
        _clock = new FrameClock([new UprightFinder(setup), .. detectors], new AccelFrame());
    }

    /// <summary>Null unless a tremor test runs. It ends in a <see cref="TremorTestResult"/>.</summary>
    public TremorTestPrompt? TremorPrompt => _tremor?.Prompt;

    /// <summary>The running estimate of each arm that has been heard for the last few seconds.</summary>
    public IReadOnlyDictionary<Segment, TremorEstimate> Tremor =>
        _tremor?.Estimates ?? ReadOnlyDictionary<Segment, TremorEstimate>.Empty;

    /// <summary>
    /// A <see cref="Mark"/> with a <see cref="TremorTest.Marker"/> starts that test. There is no other way to, so that
    /// the recording has every test that was run.
    /// </summary>
    public void Add(Fact fact)
    {
        _logs.Add(fact);
        if (fact is Mark mark)
        {
            _tremor?.Mark(mark.Text, mark.At.Seconds);
        }
    }

    /// <summary>What has been found since the last call.</summary>
    public IReadOnlyList<Detection> Advance(double nowS)
    {
        if (nowS >= _dueS)
        {
            _dueS = nowS + PeriodS;
            _logs.ForgetBefore(nowS - MemoryS);
            ImuTrack[] tracks = [.. _logs.Imus(_clock.NextS - PeriodS)];
            _clock.Advance([.. AccelSource.Among(tracks)], nowS - DelayS);
        }

        return TakeFound();
    }

    /// <summary>At the end, or when the host's clock jumps: decides what is pending, and ends what goes on.</summary>
    public IReadOnlyList<Detection> Pause(double nowS)
    {
        _clock.Pause();
        _logs.ForgetBefore(nowS);
        return TakeFound();
    }

    private Detection[] TakeFound()
    {
        Detection[] found = [.. _found];
        _found.Clear();
        return found;
    }
}
