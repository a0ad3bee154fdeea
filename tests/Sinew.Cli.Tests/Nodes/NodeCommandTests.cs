using System.Net;
using System.Text.Json;
using Sinew.Cli.Nodes;
using Sinew.Files.Kits;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;
using Sinew.Simulator;
using Sinew.Simulator.Network;
using Sinew.Simulator.Sensing;

namespace Sinew.Cli.Tests.Nodes;

/// <summary>Boards that have been provisioned with a kit's key, and that its file does not list yet.</summary>
public sealed class NodeCommandTests : IDisposable
{
    private const long Shaken = 0xA1, Resting = 0xA2, Insole = 0xA3;

    private static readonly Kit Made = Kit.Of(Kit.Sets["lower-body"]);
    private static readonly Segment Thigh = new(BodyPart.Thigh, Side.Left);

    private readonly ScratchFolder _scratch = new();
    private readonly CancellationTokenSource _off = new();
    private readonly string _address = Cli.FreeAddress();
    private Task _boards = Task.CompletedTask;

    private string KitPath => _scratch["kit.json"];

    public void Dispose()
    {
        _off.Cancel();
        _boards.Wait();
        _off.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void They_are_listed_assigned_by_shaking_and_identified()
    {
        SwitchOn();

        JsonElement listed = JsonDocument.Parse(Run("node", "list", "--json", "--seconds", "4")).RootElement;
        Run("node", "assign", "thigh_l", "insole_r");
        Run("node", "identify", "thigh_l");

        Assert.Equal(
            ["24 cells", "ICM-20948, no magnetometer", "ICM-20948, no magnetometer"],
            listed.GetProperty("nodes").EnumerateArray().Select(node => node.GetProperty("sensor").GetString())
                .Order());
        Kit kit = KitFile.Read(KitPath);
        Assert.Equal([("thigh_l", Shaken), ("insole_r", Insole)],
            kit.Nodes.Where(node => !node.IsMadeUp).Select(node => (node.Name, node.Id)));
        Assert.Equal(Made.Nodes.Select(node => node.Name), kit.Nodes.Select(node => node.Name));
        Assert.Equal(Made.Key, kit.Key);
    }

    [Fact]
    public void The_doctor_says_that_they_need_assigning()
    {
        SwitchOn();

        using var doctor = new Cli("doctor", "--kit", KitPath, "--listen", _address, "--seconds", "4");

        Assert.Equal(1, doctor.ExitCode);
        Assert.Contains("not in the kit file", doctor.Output);
    }

    [Fact]
    public void A_board_that_moves_frees_its_segment_and_the_one_it_replaces_becomes_a_spare()
    {
        Segment foot = new(BodyPart.Foot, Side.Left);
        Kit kit = Assignment.Place(Assignment.Place(Made, new(Shaken, null), Thigh), new(Resting, null), foot);

        kit = Assignment.Place(kit, kit.Nodes.First(node => node.Id == Shaken), foot);

        Assert.Equal([(Shaken, foot), (Resting, null)],
            kit.Nodes.Where(node => !node.IsMadeUp).Select(node => (node.Id, node.Segment)));
        Assert.True(kit.Nodes.Single(node => node.Segment == Thigh).IsMadeUp);
    }

    [Theory]
    [InlineData(0.9, 0.0, null)]
    [InlineData(2.0, 1.5, null)]
    [InlineData(2.0, 0.3, 1L)]
    public void A_node_is_chosen_only_if_it_is_shaken_hard_and_alone(double first, double second, long? chosen) =>
        Assert.Equal(chosen, Assignment.Chosen([(2, second), (1, first)]));

    private string Run(params string[] args) => Cli.Run([.. args, "--kit", KitPath, "--listen", _address]);

    private void SwitchOn()
    {
        KitFile.Create(KitPath, Made);
        NodePlacement[] boards = [new(Shaken, null), new(Resting, null), new(Insole, null, Made.Nodes[^1].Insole)];
        _boards = Task.Factory.StartNew(
            () =>
            {
                using var udp = new UdpNetwork(IPEndPoint.Parse(_address));
                new SimulatedKit(boards, new Handling(), udp, new KitHardware(1) { Key = Made.Key })
                    .RunUntil(200, _off.Token);
            },
            TaskCreationOptions.LongRunning);
    }

    private sealed class Handling : Scene
    {
        public override double DurationS => double.PositiveInfinity;

        public override IImuSource ImuOn(NodePlacement node, Random random) => new Swing(node.Id == Shaken ? 8 : 0.2);

        public override Func<double, int[]> InsoleOn(NodePlacement node, Random random) => t =>
            [t % 1 < 0.5 ? 0 : 1500];
    }

    private sealed class Swing(double radPerS) : IImuSource
    {
        public bool HasMagnetometer => false;

        public ImuSignal At(double timeS) =>
            new(new(0, 0, radPerS * Math.Sin(20 * timeS)), World.RestingForceMps2, default);
    }
}
