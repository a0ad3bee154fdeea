using System.Security.Cryptography;
using Sinew.Core.Records;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;
using Sinew.Node.Link;
using Sinew.Receiver.Wire;

namespace Sinew.Node.Tests.Link;

public class HostReaderTests : IRadio
{
    private const long NodeId = 9, Host = 100, OtherHost = 200;
    private const uint BootId = 4;

    private readonly HmacSigner _signer = new(new byte[32]);
    private readonly Pairing _pairing = new(NodeId, BootId);
    private readonly WantedSamples _wanted = new();
    private readonly HostReader _reader;
    private (byte[] Bytes, long Sender) _waiting = ([], 0);

    public HostReaderTests() => _reader = new HostReader(this, _signer, _pairing, _wanted);

    [Fact]
    public void Another_computer_with_the_key_must_wait_until_the_host_has_gone()
    {
        Deliver(Packet(PacketType.Acknowledge, session: 1, counter: 1, 10, 0), Host, nowUs: 0);

        Deliver(Packet(PacketType.Acknowledge, session: 2, counter: 1, 20, 0), OtherHost, nowUs: 1_000_000);
        Assert.Equal(Host, _pairing.HostAddress);
        Deliver(Packet(PacketType.Acknowledge, session: 2, counter: 2, 30, 0), OtherHost, nowUs: 2_500_000);
        Assert.Equal(OtherHost, _pairing.HostAddress);
    }

    [Fact]
    public void A_host_whose_address_changes_is_followed_and_so_are_counters_that_wrap()
    {
        Deliver(Packet(PacketType.Acknowledge, session: 1, int.MaxValue, 10, 5), Host, nowUs: 0);
        Deliver(Packet(PacketType.Acknowledge, session: 1, int.MinValue, 10, 8), OtherHost, nowUs: 1);

        Assert.Equal((OtherHost, 8), (_pairing.HostAddress, _reader.StoredTo));
    }

    [Fact]
    public void The_packets_of_version_1_are_still_understood_at_both_ends()
    {
        byte[] key = [.. Enumerable.Range(0, 32).Select(index => (byte)index)];
        Dictionary<string, byte[]> packets = File
            .ReadLines(Path.Combine(Repository.Root, "tests/Fixtures/version-1/packets.txt"))
            .Skip(1)
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => Convert.FromHexString(words[1]));
        var node = new HostReader(this, new HmacSigner(key), new Pairing(1, 0xAD7468AB), _wanted);

        foreach (string name in new[] { "call-imu", "acknowledge-imu", "identify-imu", "calibrate-imu" })
        {
            _waiting = (packets[name], Host);
            node.ReadOne(nodeCounter: 1000, nowUs: 1);
        }

        Assert.All(packets.Values, bytes => Assert.Equal(HMACSHA256.HashData(key, bytes[..^16])[..16], bytes[^16..]));
        Assert.Equal((101, 101, 5_000_001), (node.StoredTo, _wanted.Next(1, 0, 200), node.IdentifyUntilUs));
        Assert.Equal(35 / 4f, CalibrationBytes.ReadFor(0, node.NewCalibration)![35]);
        var status = Assert.IsType<NodeStatus>(NodePacket.Read(packets["status-imu"]));
        Assert.Equal((270, 4.0, ChipFault.FifoOverflow), (status.NextSample, status.BatteryV, status.LastFault));
        Assert.Equal(0xEA, status.Description.Chip!.Identity);
        var live = Assert.IsType<SamplePacket>(NodePacket.Read(packets["live-insole"]));
        Assert.Equal(0x9A2, Assert.IsType<InsoleBatch>(Assert.Single(live.Records)).CellCounts(0, 0));
        Assert.Equal(113, Assert.IsType<SamplePacket>(NodePacket.Read(packets["resent-imu"])).Records[0].FirstSample);

        var press = Assert.IsType<PressPacket>(NodePacket.Read(packets["pressed-imu"]));
        var pressed = new HostReader(this, new HmacSigner(key), new Pairing(1, 0xE2068782), _wanted);
        _waiting = (packets["acknowledge-press"], Host);
        pressed.ReadOne(nodeCounter: 200, nowUs: 1);
        Assert.Equal((1, 0, 1), (press.Presses, press.Stored, pressed.PressesStored));
    }

    [Fact]
    public void A_million_mutations_neither_crash_the_node_nor_make_it_allocate()
    {
        byte[][] originals =
        [
            Packet(PacketType.Call, 1, 1),
            Packet(PacketType.Identify, 1, 1, 10),
            Packet(PacketType.Acknowledge, 1, 1, 10, 50, 60, 90, 120, 150),
            Packet(PacketType.Calibrate, 1, 1, [10, .. new int[36]]),
        ];
        var outbox = new Outbox(seconds: 1, recordsPerSecond: 34, recordBytes: 100) { EndSample = 100 };
        byte[] page = new byte[WireFormat.MaxBodyBytes];
        (long nowUs, long allocatedBytes, int resent) = (0, 0, 0);

        foreach (byte[] bytes in Mutations.Of(originals, _signer, 1_000_000))
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Deliver(bytes, Host, nowUs += 90_000);
            if (_wanted.Next(nowUs, outbox.OldestSample, outbox.EndSample) is not WantedSamples.None and var sample)
            {
                outbox.CopyPage(sample, page, 0, out int endSample);
                _wanted.MarkSent(endSample, nowUs);
                resent++;
            }

            // Only a signed calibration is copied out, to be checked and stored.
            allocatedBytes += _reader.NewCalibration is null ? GC.GetAllocatedBytesForCurrentThread() - before : 0;
            _reader.NewCalibration = null;
        }

        Assert.InRange(allocatedBytes, 0, 10_000);
        Assert.InRange(resent, 1000, 1_000_000);
        Assert.All(_reader.Refusals.Chunk(2), count => Assert.NotEqual(0, BigEndian.ReadUInt16(count, 0)));
    }

    void IRadio.Send(byte[] buffer, int length, long address) => Assert.Fail("A reader sends nothing.");

    bool IRadio.Poll() => true;

    int IRadio.Receive(byte[] buffer, out long senderAddress)
    {
        int length = Math.Min(buffer.Length, _waiting.Bytes.Length);
        Array.Copy(_waiting.Bytes, buffer, length);
        senderAddress = _waiting.Sender;
        return length;
    }

    private void Deliver(byte[] bytes, long sender, long nowUs)
    {
        _waiting = (bytes, sender);
        _reader.ReadOne(nodeCounter: 1000, nowUs);
    }

    private byte[] Packet(PacketType type, int session, int counter, params int[] body)
    {
        byte[] bytes = Envelope.NewBuffer(NodeId, BootId, 4 * body.Length);
        BigEndian.WriteInt32(bytes, WireFormat.SessionAt, session);
        for (int index = 0; index < body.Length; index++)
        {
            BigEndian.WriteInt32(bytes, WireFormat.BodyAt + 4 * index, body[index]);
        }

        Envelope.Seal(bytes, WireFormat.BodyAt + 4 * body.Length, type, counter, _signer);
        return bytes;
    }
}
