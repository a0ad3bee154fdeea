using System.Net;
using Sinew.Cli.Alarms;
using Sinew.Cli.Analysing;
using Sinew.Motion.Body;
using Sinew.Simulator;

namespace Sinew.Cli.Recording;

/// <summary>What the flags of <c>record</c> or <c>demo</c> ask for.</summary>
internal sealed record RecordingPlan(IPEndPoint? Listen, Webhook? Webhook, bool StartsIdle)
{
    public string? KitPath { get; init; }

    /// <summary>Whether the first recording adds to an existing file.</summary>
    public bool Continues { get; init; }

    public double? Seconds { get; init; }

    public double PatienceS { get; init; } = RecordingRun.UsualPatienceS;

    public LiveFeed? Feed { get; init; }

    /// <summary>What simulated nodes play in each recording; null for real nodes.</summary>
    public Scene? Scene { get; init; }

    /// <summary>Analyses a finished recording; null to leave it as it is.</summary>
    public Func<string, WearerDetails, AnalysedInput>? Analyse { get; init; }
}
