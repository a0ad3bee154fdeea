using System.Numerics;
using CsCheck;
using Sinew.Node.SelfTest.Input;

namespace Sinew.Node.SelfTest.Tests;

public sealed class MotionTests
{
    [Fact]
    public void Sine_and_cosine_agree_with_the_desktops() => Gen.Float[-10, 10].Holds(angleRad =>
    {
        Assert.Equal(Math.Sin(angleRad), Trig.Sin(angleRad), tolerance: 1e-5);
        Assert.Equal(Math.Cos(angleRad), Trig.Cos(angleRad), tolerance: 1e-5);
    });

    [Fact]
    public void The_rate_is_what_turns_one_orientation_into_the_next() => Gen.Long[0, Script.EndUs].Holds(timeUs =>
    {
        const int PeriodUs = 10_000;
        var motion = new Motion();
        motion.Measure(timeUs, PeriodUs);

        Quaternion turn = Quaternion.Conjugate(At(timeUs - PeriodUs)) * At(timeUs) * (2e6f / PeriodUs);

        Assert.All([0, 1, 2], axis => Assert.Equal(turn[axis], motion.RateRadPerS[axis], tolerance: 0.01));
    });

    private static Quaternion At(long timeUs)
    {
        float[] wxyz = new float[4];
        Motion.Orientation(timeUs, wxyz);
        return new(wxyz[1], wxyz[2], wxyz[3], wxyz[0]);
    }
}
