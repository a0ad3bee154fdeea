using Sinew.Core.Records;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;

namespace Sinew.Node.Insole;

/// <summary>Scans an insole on every 10 ms tick. No FIFO paces it, so each scan carries its own time.</summary>
public sealed class InsoleNode : INode
{
    private const int ScansPerBatch = 3;

    private readonly CellScanner _scanner;
    private readonly IClock _clock;
    private readonly IUplink _uplink;
    private readonly InsoleBatchWriter _batch;
    private int _nextSample;

    public InsoleNode(CellScanner scanner, IClock clock, IUplink uplink, NodeHealth health)
    {
        _scanner = scanner;
        _clock = clock;
        _uplink = uplink;
        _batch = new InsoleBatchWriter(scanner.CellCounts.Length, ScansPerBatch);
        health.Set(StatusFlags.Sampling, true);
    }

    public static int BatchBytes(int cellCount) =>
        RecordFormat.ScansAt + ScansPerBatch * RecordFormat.ScanBytes(cellCount);

    public void RunOnce()
    {
        long nowUs = _clock.NowUs();
        _scanner.Scan();
        InsoleBatchWriter batch = _batch;
        int place = _nextSample % ScansPerBatch;
        if (place == 0)
        {
            batch.Begin(_nextSample, nowUs);
        }

        batch.AddScan(nowUs, _scanner.CellCounts);
        _nextSample++;

        // Sending and the chores fall in different ticks, so that neither makes a scan late.
        if (place == ScansPerBatch - 1)
        {
            batch.SetSendDelay(_clock.NowUs() - nowUs);
            _uplink.Send(batch);
        }
        else if (place == 0)
        {
            _uplink.Serve(nowUs);
        }

        _clock.Sleep(1);
    }
}
