using Sinew.Core.Wire;
using Sinew.Node.Hardware;

namespace Sinew.Node.Insole;

/// <summary>
/// Scans an insole on every 10 ms tick. There is no FIFO to pace it, so each scan carries its own time.
/// </summary>
public sealed class InsoleNode(NodeIdentity identity, CellScanner scanner, IClock clock, IDatagramSender sender) : INode
{
    private const int ScansPerBatch = 3;

    private readonly InsoleBatchWriter _batch = new(identity, scanner.CellCounts.Length);
    private readonly Pacer _pacer = new(clock, periodMs: 10);
    private int _nextSample;

    public void RunOnce()
    {
        long nowUs = clock.NowUs();
        scanner.Scan();
        InsoleBatchWriter batch = _batch;
        int place = _nextSample % ScansPerBatch;
        if (place == 0)
        {
            batch.Begin(_nextSample, ScansPerBatch, nowUs);
        }

        batch.AddScan(nowUs, scanner.CellCounts);
        _nextSample++;
        if (place == ScansPerBatch - 1)
        {
            sender.Send(batch.Buffer, batch.Length);
        }

        _pacer.SleepOut(nowUs);
    }
}
