using MathNet.Numerics;
using Sinew.Files.Text;
using Sinew.Motion.Geometry;

namespace Sinew.Cli.Tests.Analysing;

public sealed class RealFootPathTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [RealDataFact]
    public void Stride_lengths_are_within_3_cm_of_the_heel_markers()
    {
        NumberTable positions = PositionsOf("gait/walk_2x20m");
        NumberTable strides =
            NumberTable.Read(RealData.PathOf("gait/walk_2x20m/reference/strides.csv"), "start", ["foot"]);

        double ErrorM(string side, int row)
        {
            double TravelM(char axis)
            {
                var place = Interpolate.Linear(positions["t"], positions[$"foot_{side}_{axis}"]);
                return place.Interpolate(strides["end"][row]) - place.Interpolate(strides["start"][row]);
            }

            return Math.Abs(double.Hypot(TravelM('x'), TravelM('y')) - strides["length"][row]);
        }

        Assert.InRange(strides.Text("foot").Select(ErrorM).Average(), 0, 0.03);
    }

    [RealDataFact]
    public void A_loop_of_25_m_closes_within_8_cm()
    {
        Vec3[] pathM = PositionsOf("gait/loop").Vectors("foot_x", "foot_y", "foot_z");

        Assert.InRange(pathM.Max(placeM => placeM.Length), 5, 12.5);
        Assert.InRange((pathM[^1] - pathM[0]).Length, 0, 0.08);
    }

    private NumberTable PositionsOf(string trial)
    {
        Cli.Run(["analyze", RealData.PathOf(trial), "--out", _scratch["out"]]);
        return NumberTable.Read(_scratch["out/positions.csv"]);
    }
}
