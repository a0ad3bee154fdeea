using System.Net;
using Sinew.Cli.Recording;
using Sinew.Files.Kits;
using Sinew.Motion.Body;
using Sinew.Simulator;
using Sinew.Simulator.Bodies;
using Sinew.Simulator.Network;

namespace Sinew.Cli.Tests.Alarms;

public class DetectorFailureTests
{
    [Fact]
    public void A_failure_among_the_detectors_stops_neither_the_samples_nor_the_button()
    {
        using var scratch = new ScratchFolder();
        Kit kit = Kit.Of([Segment.Pelvis]);
        var target = new RecordingTarget(scratch["a.sinew"], kit.Nodes, new WearerDetails(), null);
        using var recorder = new KitRecorder(target, kit, new IPEndPoint(IPAddress.Loopback, 0));
        using var udp = new UdpNetwork(recorder.Address);
        var scene = Scene.Of(Scenarios.Create("fall", new Wearer(72, 1.75)));
        var nodes = new SimulatedKit(kit.Nodes, scene, udp, new KitHardware(Seed: 1) { Key = kit.Key });
        string News() => recorder.Read(new RecorderStatus(recorder).News);
        long Samples() => recorder.Read(() => recorder.Reception.Nodes.Values.Single().Samples);
        void RunUntilNews(string text)
        {
            while (!News().Contains(text) && nodes.NowS < 60)
            {
                nodes.RunUntil(nodes.NowS + 0.05);
            }

            Assert.Contains(text, News());
        }

        recorder.Watch.Detected += _ => throw new InvalidOperationException("Bang");
        recorder.Start();
        RunUntilNews("DETECTORS OFF");
        long before = Samples();
        nodes.Nodes[0].Button.Press(nodes.NowS + 0.3);
        RunUntilNews("button (pelvis)");

        Assert.True(Samples() > before);
    }
}
