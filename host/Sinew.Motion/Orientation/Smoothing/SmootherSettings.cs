namespace Sinew.Motion.Orientation.Smoothing;

public sealed record SmootherSettings
{
    public double GyroNoise { get; init; } = 3e-4;
    public double RateNoise { get; init; } = 5e-4;
    public double TurnRough { get; init; }
    public double BiasPrior { get; init; } = 0.03;
    public double BiasWalk { get; init; } = 5e-5;
    public double Gain { get; init; } = 0.005;
    public double AccelBias { get; init; } = 0.05;
    public double AccelDelay { get; init; } = 0.003;
    public double AccelNoise { get; init; } = 0.003;
    public double ForceRough { get; init; } = 0.05;
    public double SpeedFloor { get; init; } = 0.03;
    public double SpeedTime { get; init; } = 3;
    public double SpeedWindow { get; init; } = 1;
    public double SpeedFirst { get; init; } = 0.5;
    public double RestFloor { get; init; } = 3e-4;
    public double RestTime { get; init; } = 1;
    public double Passes { get; init; } = 3;
    public double HGyroNoise { get; init; } = 3e-4;
    public double HRateNoise { get; init; } = 3e-3;
    public double HBias { get; init; } = 0.02;
    public double HBiasWalk { get; init; } = 5e-5;
    public double Iron { get; init; } = 0.003;
    public double FieldDelay { get; init; } = 0.02;
    public double FieldNoise { get; init; } = 0.02;
    public double FieldTolerance { get; init; } = 0.1;
    public double FieldWindow { get; init; } = 1;
    public double FieldPower { get; init; } = 2;
    public double HPasses { get; init; } = 4;
}
