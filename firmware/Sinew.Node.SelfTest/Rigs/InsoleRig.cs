using Sinew.Core.Wire;
using Sinew.Node.Hardware;
using Sinew.Node.Insole;
using Sinew.Node.SelfTest.Hardware;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Rigs;

internal delegate INode InsoleNodeFactory(
    IAdcChannel[] channels, IOutputPin[] addressLines, IClock clock, IDatagramSender sender);

/// <summary>An insole node: every cell of every scan must arrive, with its time, a hundred times a second.</summary>
public sealed class InsoleRig : Rig
{
    private const int ScanPeriodUs = 10_000;
    private const int ScanCount = 600;

    private int _scansSent;

    public InsoleRig()
        : this(Stopwatch.Unused(), CreateNode)
    {
    }

    internal InsoleRig(Stopwatch nodeWatch, InsoleNodeFactory createNode)
        : base(nodeWatch, ScanCount * ScanPeriodUs)
    {
        var insole = new FakeInsole(Board, nodeWatch);
        Node = createNode(insole.Channels, insole.AddressLines, Board, Board);
    }

    public override int Samples => (int)(Board.ElapsedUs / ScanPeriodUs);

    private protected override INode Node { get; }

    internal static INode CreateNode(
        IAdcChannel[] channels, IOutputPin[] addressLines, IClock clock, IDatagramSender sender) =>
        new InsoleNode(Identity(), new CellScanner(channels, addressLines, FakeInsole.CellCount), clock, sender);

    private protected override void Check(Packet packet)
    {
        if (packet is not InsoleBatch { CellCount: FakeInsole.CellCount } batch)
        {
            Verdict.Expect(false, "a packet is not a batch of this insole");
            return;
        }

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
