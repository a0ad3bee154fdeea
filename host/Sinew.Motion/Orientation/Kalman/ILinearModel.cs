namespace Sinew.Motion.Orientation.Kalman;

/// <summary>A linear state-space model with Gaussian noise, whose state starts at zero.</summary>
internal interface ILinearModel
{
    int StepCount { get; }

    /// <summary>The standard deviation of each state before the first step.</summary>
    double[] Prior { get; }

    /// <summary>Fills in an empty step. It is asked several times for each, and must answer alike.</summary>
    void Describe(int index, LinearStep step);
}
