using Sinew.Motion.Nodes;

namespace Sinew.Cli.Calibrating;

/// <summary>What a calibration needs of the nodes. Tests run it on virtual time.</summary>
internal interface IBench
{
    double NowS { get; }

    Gathered Gathered { get; }

    /// <summary>Lets about a tenth of a second pass, and takes in what has come.</summary>
    void Wait();

    bool IsStreaming(NodePlacement node);

    /// <summary>Sends the node its values. True once it has restarted and reports them.</summary>
    bool Store(NodePlacement node);
}
