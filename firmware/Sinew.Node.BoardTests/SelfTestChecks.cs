using nanoFramework.TestFramework;
using Sinew.Node.SelfTest.Rigs;

namespace Sinew.Node.BoardTests;

[TestClass]
public sealed class SelfTestChecks
{
    [TestMethod]
    public static void The_IMU_node_gives_the_right_answers() => Check(new ImuRig());

    [TestMethod]
    public static void The_insole_node_gives_the_right_answers() => Check(new InsoleRig());

    private static void Check(Rig rig)
    {
        string? wrongAnswer = rig.Run();
        Assert.IsNull(wrongAnswer, wrongAnswer);
    }
}
