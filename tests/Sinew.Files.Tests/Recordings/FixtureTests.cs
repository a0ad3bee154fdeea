using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;

namespace Sinew.Files.Tests.Recordings;

/// <summary>What a release has stored must open whole in every later one. The fixture is never made anew.</summary>
public class FixtureTests
{
    private static readonly string Version1 = Path.Combine(Repository.Root, "tests/Fixtures/version-1/recording.sinew");

    [Fact]
    public void A_recording_of_version_1_opens_whole()
    {
        Trial trial = Input.Read(Version1);

        Assert.Equal(new WearerDetails("P-1", 70, 1.7), trial.Wearer);
        Assert.Equal(
            [("pelvis", 205L, 65L), ("insole_l", 264L, 0L)],
            trial.Sensors.Select(sensor => (sensor.Name, sensor.Samples, sensor.Missing)));
        Assert.Equal("fifo_overflow", Assert.Single(trial.Gaps).Cause);
        Assert.Equal(["marker 1", "sensor fault: fifo_overflow"], trial.Marks.Select(mark => mark.Text));
        Assert.True(RecordingReader.ReadState(Version1).IsFinished);

        // Its gyro reads 10 rad/s in a direction that goes round once a second.
        Assert.All(trial.Imus[0].GyroRadPerS!, (rate, row) =>
            Assert.Equal(10 * double.CosPi(2 * trial.Imus[0].TimeS[row]), rate.X, 0.3));
    }
}
