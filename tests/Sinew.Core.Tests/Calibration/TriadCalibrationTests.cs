using CsCheck;
using Sinew.Core.Calibration;

namespace Sinew.Core.Tests.Calibration;

public class TriadCalibrationTests
{
    [Fact]
    public void The_bias_comes_off_before_the_matrix_acts_row_by_row()
    {
        var calibration = new TriadCalibration([1, 2, 3, 4, 5, 6, 7, 8, 10, 0.5f, -1, 2]);

        calibration.Apply(1.5f, 1, 5);

        Assert.Equal((14f, 32f, 53f), (calibration.X, calibration.Y, calibration.Z));
    }

    [Fact]
    public void On_counts_it_gives_what_it_gives_on_the_scaled_reading() =>
        Gen.Select(Gen.Float[-2, 2].Array[12], Gen.Short.Array[3], Gen.Float[1e-4f, 1e-2f]).Holds(given =>
        {
            (float[] parameters, short[] counts, float scale) = given;
            var plain = new TriadCalibration(parameters);
            TriadCalibration folded = plain.ForCounts(scale);

            plain.Apply(counts[0] * scale, counts[1] * scale, counts[2] * scale);
            folded.Apply(counts[0], counts[1], counts[2]);

            Assert.Equal([plain.X, plain.Y, plain.Z], [folded.X, folded.Y, folded.Z], (a, b) => Math.Abs(a - b) < 1e-3);
        });

    [Fact]
    public void A_wrong_number_of_parameters_is_refused() =>
        Assert.Throws<ArgumentException>(() => new TriadCalibration(new float[9]));
}
