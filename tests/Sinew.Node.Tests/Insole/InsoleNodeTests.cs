using Sinew.Core.Records;
using Sinew.Node.Insole;
using Sinew.Simulator.Hardware;

namespace Sinew.Node.Tests.Insole;

public class InsoleNodeTests
{
    private readonly SimulatedBoard _board = new();

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(24)]
    public void Each_cell_arrives_in_its_own_place_every_10_ms(int cellCount)
    {
        int[] cells = [.. Enumerable.Range(1, cellCount).Select(cell => 100 * cell)];
        var wiring = new SimulatedMultiplexers(_board, cellCount, _ => cells);
        var inbox = new Inbox();
        var node = new InsoleNode(
            new CellScanner(wiring.Channels, wiring.AddressLines, cellCount), _board, inbox, new NodeHealth());
        long startUs = _board.NowUs();

        for (int round = 0; round < 30; round++)
        {
            node.RunOnce();
        }

        var scans = inbox.Records.Cast<InsoleBatch>()
            .SelectMany(batch => Enumerable.Range(0, batch.SampleCount).Select(scan => (batch, scan))).ToArray();
        Assert.Equal(30, scans.Length);
        Assert.All(scans, (sent, number) =>
        {
            Assert.Equal(number, sent.batch.FirstSample + sent.scan);
            Assert.Equal(startUs + 10_000 * number, sent.batch.ScanUs(sent.scan), 2.0);
            Assert.Equal(cells, Enumerable.Range(0, cellCount).Select(cell => sent.batch.CellCounts(sent.scan, cell)));
        });
    }

    [Fact]
    public void More_cells_than_the_multiplexers_have_inputs_are_refused()
    {
        var wiring = new SimulatedMultiplexers(_board, 8, _ => []);

        Assert.Throws<ArgumentException>(() => new CellScanner(wiring.Channels, wiring.AddressLines, 9));
    }
}
