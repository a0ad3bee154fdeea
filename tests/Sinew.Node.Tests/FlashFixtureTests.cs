using Sinew.Core.Records;
using Sinew.Core.Settings;
using Sinew.Node.Storage;
using Sinew.Simulator.Hardware;

namespace Sinew.Node.Tests;

/// <summary>What a board holds must outlast every update of its firmware. The fixture is never made anew.</summary>
public class FlashFixtureTests
{
    [Theory]
    [InlineData("setup.new")]
    [InlineData("setup.a setup.b")]
    public void Settings_of_version_1_load_whole(string files)
    {
        NodeSetup setup = StoreOf(files).LoadSetup()!;

        Assert.Equal("lab"u8.ToArray(), setup.Ssid);
        Assert.Equal("made-up-words"u8.ToArray(), setup.Password);
        Assert.Equal(Enumerable.Range(0, 32), setup.Key.Select(each => (int)each));
        Assert.Equal((24600, 0x7F000001_6018, 45), (setup.Port, setup.HostAddress, setup.BufferSeconds));
        Assert.Equal(
            (21, 22, NodeSetup.Absent, 0), (setup.I2cDataPin, setup.I2cClockPin, setup.LedPin, setup.ButtonPin));
        Assert.Equal((7, 6600, 24), (setup.BatteryChannel, setup.BatteryFullScaleMv, setup.CellCount));
        Assert.Equal([25, 26, 27], setup.MultiplexerPins);
        Assert.Equal([0, 3, 6], setup.CellChannels);
    }

    [Fact]
    public void The_calibration_and_the_crash_of_version_1_load_whole()
    {
        NodeStore store = StoreOf("calibration.a calibration.b crash.a");

        Assert.Equal(
            Enumerable.Range(0, 36).Select(index => index / 4f), CalibrationBytes.ReadFor(0, store.LoadCalibration()));
        Assert.Equal("OutOfMemoryException", store.TakeCrash());
    }

    private static NodeStore StoreOf(string files)
    {
        Dictionary<string, string> stored = File
            .ReadLines(Path.Combine(Repository.Root, "tests/Fixtures/version-1/flash.txt"))
            .Skip(1)
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => words[1]);
        var flash = new SimulatedFlash();
        Array.ForEach(files.Split(' '), name => flash.Write(name, Convert.FromHexString(stored[name])));
        return new NodeStore(flash);
    }
}
