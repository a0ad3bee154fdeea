using Sinew.Core.Settings;
using Sinew.Node.Storage;
using Sinew.Simulator.Hardware;

namespace Sinew.Node.Tests.Storage;

public sealed class NodeStoreTests
{
    private readonly SimulatedFlash _flash = new();

    private NodeStore Store => new(_flash);

    [Fact]
    public void A_new_board_holds_nothing()
    {
        Assert.Null(Store.LoadSetup());
        Assert.Null(Store.LoadCalibration());
        Assert.Null(Store.TakeCrash());
        Assert.Empty(_flash.Files);
    }

    [Fact]
    public void Provisioning_again_replaces_the_setup_and_keeps_the_calibration()
    {
        Provision(port: 1000);
        Assert.Equal(1000, Store.LoadSetup()?.Port);
        Store.SaveCalibration([1, 2, 3]);

        Provision(port: 2000);

        Assert.Equal(2000, Store.LoadSetup()?.Port);
        Assert.DoesNotContain(NodeSetupFile.Name, _flash.Files.Keys);
        Assert.Equal(2000, Store.LoadSetup()?.Port);
        Assert.Equal([1, 2, 3], Store.LoadCalibration());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_cut_at_any_byte_of_a_calibration_leaves_the_one_before(int earlierSaves)
    {
        byte[]? old = null;
        for (int i = 1; i <= earlierSaves; i++)
        {
            Store.SaveCalibration(old = [.. Enumerable.Repeat((byte)i, 100 * i)]);
        }

        byte[] fresh = [.. Enumerable.Range(0, NodeStore.MaxCalibrationBytes).Select(i => (byte)i)];
        int cuts = CutAtEveryByte(() => Store.SaveCalibration(fresh), () => Assert.Equal(old, Store.LoadCalibration()));

        Assert.True(cuts > fresh.Length);
        Assert.Equal(fresh, Store.LoadCalibration());
    }

    [Fact]
    public void A_cut_at_any_byte_of_provisioning_leaves_the_setup_before()
    {
        Provision(port: 1000);
        Store.LoadSetup();

        CutAtEveryByte(() => Provision(port: 2000), () => Assert.Equal(1000, Store.LoadSetup()?.Port));

        Assert.Equal(2000, Store.LoadSetup()?.Port);
    }

    [Fact]
    public void A_cut_at_any_byte_of_adopting_a_setup_does_not_lose_it()
    {
        Provision(port: 1000);
        Store.LoadSetup();
        Provision(port: 2000);

        CutAtEveryByte(() => Store.LoadSetup(), () => Assert.Equal(2000, Store.LoadSetup()?.Port));

        Assert.Equal(2000, Store.LoadSetup()?.Port);
    }

    [Fact]
    public void A_cut_at_any_byte_of_a_crash_report_throws_nothing_and_leaves_a_whole_one()
    {
        var seen = new HashSet<string?>();
        for (int bytes = 0; bytes < 30; bytes++)
        {
            Store.SaveCrash("old");
            _flash.BytesUntilPowerCut = bytes;
            Store.SaveCrash("new");
            _flash.BytesUntilPowerCut = null;
            seen.Add(Store.TakeCrash());
        }

        Assert.Equal(["new", "old"], seen.Order());
    }

    [Fact]
    public void A_flash_that_takes_no_writes_still_lets_the_node_boot()
    {
        Provision(port: 1000);
        Store.SaveCrash("worn out");
        _flash.BytesUntilPowerCut = 0;

        Assert.Equal(1000, Store.LoadSetup()?.Port);
        Assert.Equal("worn out", Store.TakeCrash());
    }

    [Fact]
    public void A_damaged_calibration_gives_way_to_the_one_before()
    {
        Store.SaveCalibration([1]);
        Store.SaveCalibration([2]);

        _flash.Files["calibration.b"][7] ^= 4;

        Assert.Equal([1], Store.LoadCalibration());
    }

    [Fact]
    public void A_crash_is_told_once_as_short_ascii()
    {
        Store.SaveCrash("5 µs\nlate" + new string('x', 200));

        Assert.Equal("5 ?s late".PadRight(120, 'x'), Store.TakeCrash());
        Assert.Null(Store.TakeCrash());
    }

    [Fact]
    public void An_oversized_calibration_is_refused() =>
        Assert.Throws<ArgumentException>(() => Store.SaveCalibration(new byte[501]));

    private void Provision(int port) =>
        _flash.Write(NodeSetupFile.Name, NodeSetupFile.Write(new NodeSetup { Port = port }));

    /// <summary>Tries a change from the same start, cut ever later, until it is through. Counts the cuts.</summary>
    private int CutAtEveryByte(Action change, Action checkAfterCut)
    {
        KeyValuePair<string, byte[]>[] start = [.. _flash.Files];
        for (int bytes = 0; ; bytes++)
        {
            _flash.Files.Clear();
            Array.ForEach(start, file => _flash.Files.Add(file.Key, file.Value));
            _flash.BytesUntilPowerCut = bytes;
            Exception? cut = Record.Exception(change);
            bool isThrough = _flash.BytesUntilPowerCut >= 0;
            _flash.BytesUntilPowerCut = null;
            if (isThrough)
            {
                Assert.Null(cut);
                return bytes;
            }

            checkAfterCut();
        }
    }
}
