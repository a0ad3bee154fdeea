using Sinew.Core.Calibration;
using Sinew.Files.Kits;
using Sinew.Motion;

namespace Sinew.Files.Tests.Kits;

public sealed class KitFileTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("lower-body", 9)]
    [InlineData("full-body", 17)]
    public void A_kit_reads_back_as_written(string set, int nodeCount)
    {
        Kit kit = Kit.Of(Kit.Sets[set], port: 4000);
        var skewed = new TriadCalibration([1.01f, 0.002f, 0, 0, 0.99f, 0, 0, 0, 1, 1.234567e-5f, 0, 0]);
        kit = kit with
        {
            Nodes = [kit.Nodes[0] with { Calibration = new(skewed, skewed, skewed) }, .. kit.Nodes.Skip(1)],
        };

        KitFile.Create(_scratch["kit.json"], kit);
        Kit read = KitFile.Read(_scratch["kit.json"]);

        Assert.Equal(kit.Key, read.Key);
        Assert.Equal((4000, nodeCount), (read.Port, read.Nodes.Count));
        Assert.Equal(
            kit.Nodes.Select(node => (node.Id, node.Segment)), read.Nodes.Select(node => (node.Id, node.Segment)));
        Assert.Equal(kit.Nodes[^1].Insole!.Cells.Select(cell => (cell.ForwardM, cell.LeftM)),
            read.Nodes[^1].Insole!.Cells.Select(cell => (cell.ForwardM, cell.LeftM)));
        Assert.Equal(skewed.Parameters(), read.Nodes[0].Calibration!.Mag.Parameters());
    }

    [Fact]
    public void Only_its_owner_can_read_a_kit_file_whether_new_or_replaced()
    {
        string path = _scratch["kit.json"];
        Kit kit = Kit.Of(Kit.Sets["legs"]);

        KitFile.Create(path, kit);
        bool privateWhenNew = IsPrivate(path);
        KitFile.Replace(path, kit with { Port = 9 });

        Assert.Equal((true, true, 9), (privateWhenNew, IsPrivate(path), KitFile.Read(path).Port));

        static bool IsPrivate(string path) => OperatingSystem.IsWindows()
            ? new FileInfo(path).GetAccessControl().AreAccessRulesProtected
            : File.GetUnixFileMode(path) == (UnixFileMode.UserRead | UnixFileMode.UserWrite);
    }

    [Fact]
    public void An_existing_file_is_never_overwritten()
    {
        string path = _scratch.Write("kit.json", "mine");

        Assert.Throws<InputException>(() => KitFile.Create(path, Kit.Of(Kit.Sets["legs"])));
        Assert.Equal("mine", File.ReadAllText(path));
    }

    [Fact]
    public void Hand_editing_may_leave_comments_commas_capitals_and_colons()
    {
        Kit kit = KitFile.Read(_scratch.Write("kit.json", """
            { "Version": 1, // the blue box
              "key": "000102030405060708090A0B0C0D0E0F101112131415161718191a1b1c1d1e1f",
              "nodes": [ { "id": "A1:B2:C3:D4:E5:F6", "segment": " Thigh_L" }, ], }
            """));

        Assert.Equal(
            (Kit.DefaultPort, 0xA1B2C3D4E5F6, "thigh_l"), (kit.Port, kit.Nodes[0].Id, kit.Nodes[0].Name));
    }

    [Theory]
    [InlineData("", "line 1")]
    [InlineData("null", "no kit file")]
    [InlineData("{'version': 2, 'key': 'x'}", "kit format 2")]
    [InlineData("{'version': 1}", "no nodes")]
    [InlineData("{'version': 1,\n'prot': 5}", "line 2")]
    [InlineData("{'version': 1, 'nodes': [null]}", "twelve hexadecimal digits")]
    [InlineData("{'version': 1, 'nodes': [{'id': '12', 'segment': 'pelvis'}]}", "twelve hexadecimal digits")]
    [InlineData("{'version': 1, 'nodes': [{'id': '000000000001', 'segment': 'knee'}]}", "\"knee\" is no segment")]
    [InlineData(
        "{'version': 1, 'nodes': [{'id': '000000000001', 'segment': 'insole_l'}]}", "needs an \"insole\" layout")]
    [InlineData("{'version': 1, 'nodes': [{'id': '000000000001', 'segment': 'insole_l', 'insole': {'length_m': 266}}]}",
        "length_m")]
    [InlineData("{'version': 1, 'nodes': [{'id': '000000000001', 'segment': 'head', 'calibration': {'gyro': {}}}]}",
        "nine numbers")]
    [InlineData("{'version': 1, 'key': 'secret', 'nodes': [{'id': '000000000001', 'segment': 'head'}]}", "64 hex")]
    [InlineData("{'version': 1, 'port': 0, 'nodes': [{'id': '000000000001', 'segment': 'head'}]}", "port")]
    [InlineData(
        "{'version': 1, 'nodes': [{'id': '000000000001', 'segment': 'head'}, "
            + "{'id': '000000000002', 'segment': 'head'}]}",
        "head is listed twice")]
    public void A_bad_kit_is_refused_with_the_file_and_the_cause(string json, string cause)
    {
        string path = _scratch.Write("kit.json", json.Replace('\'', '"'));

        string message = Assert.Throws<InputException>(() => KitFile.Read(path)).Message;

        Assert.StartsWith(path, message);
        Assert.Contains(cause, message);
    }
}
