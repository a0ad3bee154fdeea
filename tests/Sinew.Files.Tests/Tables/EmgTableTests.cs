using Sinew.Files.Tables;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors.LegMovements;

namespace Sinew.Files.Tests.Tables;

public sealed class EmgTableTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("start,end\n1.5,3\n", Side.None)]
    [InlineData("start,end,side\n1.5,3,\n", Side.None)]
    [InlineData("Night 1\r\nSide;Start;End;Note\r\n LEFT ;1,5;3;arousal\r\n\r\n", Side.Left)]
    public void Events_are_read_as_people_write_them(string text, Side side) =>
        Assert.Equal([new EmgEvent(1.5, 3, side)], EmgTable.Read(_scratch.Write("emg.csv", text)));

    [Theory]
    [InlineData("start,end\n30,2\n", "line 2: an event needs")]
    [InlineData("start,end\n30,\n", "line 2: an event needs")]
    [InlineData("start,end\n23:10:05,23:10:07\n", "is not a number")]
    [InlineData("start,end,side\n1,2,up\n", "line 2: the side")]
    [InlineData("start,end,side\n1,2,l\n3", "line 3: fewer cells")]
    [InlineData("start,duration\n1,2\n", "no column named end")]
    public void A_doubtful_table_is_refused(string text, string reason) => Assert.Contains(
        reason, Assert.Throws<InputException>(() => EmgTable.Read(_scratch.Write("emg.csv", text))).Message);
}
