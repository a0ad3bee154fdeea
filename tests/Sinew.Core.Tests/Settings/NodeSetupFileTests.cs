using CsCheck;
using Sinew.Core.Settings;
using Sinew.Core.Wire;

namespace Sinew.Core.Tests.Settings;

public sealed class NodeSetupFileTests
{
    // Made from the format's description, with zlib's CRC-32. Boards hold files like this: it must always open.
    private const string FirstVersion =
        "01009501036C6162020870617373776F72640320000102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D"
        + "1E1F04080000000000005FBE05080000C0A801145FBE06080000000000000258070800000000000000150808000000000000"
        + "00160908FFFFFFFFFFFFFFFF0A0800000000000000070B080000000000001BBC0C0800000000000000180D03191A1B0E0304"
        + "050693CCAF70";

    private static readonly NodeSetup Example = new()
    {
        Ssid = [.. "lab"u8],
        Password = [.. "password"u8],
        Key = [.. Enumerable.Range(0, 32).Select(i => (byte)i)],
        Port = 24510,
        HostAddress = UdpAddress.Of(0xC0A80114, 24510),
        BufferSeconds = 600,
        I2cDataPin = 21,
        I2cClockPin = 22,
        BatteryChannel = 7,
        BatteryFullScaleMv = 7100,
        CellCount = 24,
        MultiplexerPins = [25, 26, 27],
        CellChannels = [4, 5, 6],
    };

    private static byte[] Fields => CheckedFile.Unwrap(Convert.FromHexString(FirstVersion))!;

    [Fact]
    public void A_file_of_the_first_version_opens() =>
        AssertSame(Example, NodeSetupFile.Read(Convert.FromHexString(FirstVersion)));

    [Fact]
    public void Every_field_of_a_setup_is_kept()
    {
        var setup = new NodeSetup();
        byte next = 0;
        foreach (var field in typeof(NodeSetup).GetFields().Where(field => !field.IsStatic))
        {
            next++;
            field.SetValue(setup, field.GetValue(setup) switch
            {
                byte[] => Enumerable.Repeat(next, NodeSetup.KeyBytes).ToArray(),
                int[] => new[] { next, 48 },
                long => (object)((long)next << 40),
                _ => -next * 1000,
            });
        }

        AssertSame(setup, NodeSetupFile.Read(NodeSetupFile.Write(setup)));
    }

    [Fact]
    public void A_later_releases_field_is_skipped() =>
        AssertSame(Example, NodeSetupFile.Read(CheckedFile.Wrap([200, 3, 1, 2, 3, .. Fields, 201, 0])));

    [Fact]
    public void A_field_left_out_keeps_its_default_but_the_key_is_needed()
    {
        AssertSame(new NodeSetup(), NodeSetupFile.Read(CheckedFile.Wrap([3, 32, .. new byte[32]])));
        Assert.Null(NodeSetupFile.Read(CheckedFile.Wrap([])));
    }

    [Fact]
    public void Any_flipped_bit_and_any_cut_is_noticed()
    {
        byte[] file = Convert.FromHexString(FirstVersion);
        for (int bit = 0; bit < 8 * file.Length; bit++)
        {
            byte[] damaged = [.. file];
            damaged[bit / 8] ^= (byte)(1 << bit % 8);
            Assert.Null(NodeSetupFile.Read(damaged));
            Assert.Null(NodeSetupFile.Read(file[..(bit / 8)]));
        }
    }

    [Fact]
    public void A_field_that_runs_past_the_end_is_refused() =>
        Gen.Select(Gen.Byte, Gen.Byte.Array[0, 200]).Holds(last => Assert.Null(NodeSetupFile.Read(
            CheckedFile.Wrap([.. Fields, last.Item1, (byte)(last.Item2.Length + 1), .. last.Item2]))));

    private static void AssertSame(NodeSetup expected, NodeSetup? actual)
    {
        Assert.NotNull(actual);
        Assert.All(
            typeof(NodeSetup).GetFields(), field => Assert.Equal(field.GetValue(expected), field.GetValue(actual)));
    }
}
