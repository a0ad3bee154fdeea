using Sinew.Core.Records;
using Sinew.Node.SelfTest.Hardware;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Rigs;

/// <summary>An insole node: every cell of every scan must arrive, with its time, a hundred times a second.</summary>
public sealed class InsoleRig : Rig
{
    private const int ScanPeriodUs = 10_000;
    private const int ScanCount = 600;

    private int _scansSent;

    public InsoleRig()
        : this(Stopwatch.Unused(), RealNode)
    {
    }

    internal InsoleRig(Stopwatch nodeWatch, NodeFactory createNode)
        : base(nodeWatch, ScanCount * ScanPeriodUs)
    {
        Board.Insole = new FakeInsole(Board, nodeWatch);
        Node = Boot(createNode, FakeInsole.CellCount, []);
    }

    public override int Samples => (int)(Board.ElapsedUs / ScanPeriodUs);

    private protected override INode Node { get; }

    private protected override void Check(NodeRecord record)
    {
        if (record is NodeDescription { CellCount: FakeInsole.CellCount })
        {
            return;
        }

        if (record is not InsoleBatch { CellCount: FakeInsole.CellCount } batch)
        {
            Verdict.Expect(false, "a packet is not a batch of this insole");
            return;
        }

        // Those taken before the host answered are not sent live.
        _scansSent = _scansSent == 0 ? Samples - batch.SampleCount : _scansSent;
        Verdict.Expect(batch.FirstSample == _scansSent, "scans are numbered wrongly");
        for (int scan = 0; scan < batch.SampleCount; scan++, _scansSent++)
        {
            long elapsedUs = (long)_scansSent * ScanPeriodUs;
            Verdict.Expect(batch.ScanUs(scan) == FakeBoard.StartUs + elapsedUs, "a scan's time is wrong");
            for (int cell = 0; cell < FakeInsole.CellCount; cell++)
            {
                Verdict.Expect(batch.CellCounts(scan, cell) == FakeInsole.Counts(cell, elapsedUs), "a cell is wrong");
            }
        }
    }

    private protected override void EndRound(bool isLast) =>
        Verdict.Expect(!isLast || _scansSent > ScanCount - 10, "scans are missing");
}
