using CsCheck;
using Sinew.Cli.Boards;
using Sinew.Motion;

namespace Sinew.Cli.Tests.Boards;

[Collection(nameof(FakeNanoff))]
public sealed class FlashTests : IDisposable
{
    private const string Port = FakeNanoff.Port;
    private const uint OtherChecksum = 0x12345678;

    private readonly FakeNanoff _nanoff = new();

    public FlashTests() => WriteImage();

    private string Image => _nanoff.Scratch["my image.bin"];

    public void Dispose() => _nanoff.Dispose();

    [ShellFact]
    public void It_installs_the_pinned_runtime_checks_it_and_deploys()
    {
        using Cli run = Flash();

        Assert.True(run.ExitCode == 0, run.Messages);
        Assert.Equal(
            [
                $"--update --target ESP32_REV0 --fwversion {Platform.Pinned.Runtime.Version} --serialport {Port}",
                $"--nanodevice --devicedetails --serialport {Port}",
                $"--nanodevice --deploy --image {Image} --serialport {Port}",
            ],
            _nanoff.Calls);
        Assert.Contains("Flashing firmware...OK", run.Messages);
    }

    [Fact]
    public void A_dry_run_prints_the_commands_and_needs_neither_nanoff_nor_an_image()
    {
        string[] lines = Cli
            .Run("node", "flash", "--board", "esp32-psram", "--serial", Port, "--dry-run", "--self-test")
            .TrimEnd().Split('\n');

        Assert.Equal(3, lines.Length);
        Assert.StartsWith("nanoff --update --target ESP32_PSRAM_REV3 ", lines[0]);
        Assert.Contains("Sinew.Node.SelfTest.bin", lines[2]);
    }

    [Fact]
    public void A_dry_run_runs_nothing_and_quotes_a_path_with_spaces()
    {
        using Cli run = Flash("--dry-run", "--keep-runtime");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains($"--image \"{Image}\"", run.Output);
        Assert.DoesNotContain("--update", run.Output);
        Assert.Empty(_nanoff.Calls);
    }

    [ShellFact]
    public void The_self_test_is_deployed_only_when_asked_for()
    {
        WriteImage(DeploymentImage.SelfTest);
        Refusal.Check(Flash(), 2, "not a whole image of Sinew.Node.Esp32");

        using Cli run = Flash("--self-test");
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("--deploy", _nanoff.Calls[^1]);
    }

    [Fact]
    public void A_missing_nanoff_is_named_with_how_to_get_it()
    {
        File.Delete(_nanoff.Scratch["nanoff"]);
        Refusal.Check(Flash(), 1, "dotnet tool install -g nanoff");
    }

    [Fact]
    public void A_missing_or_cut_image_leaves_the_board_alone()
    {
        File.WriteAllBytes(Image, File.ReadAllBytes(Image)[..^10]);
        Refusal.Check(Flash(), 2, "not a whole image");

        File.Delete(Image);
        Refusal.Check(Flash(), 2, "There is no image", "docs/building-a-node.md");
        Assert.Empty(_nanoff.Calls);
    }

    [Fact]
    public void An_image_from_other_packages_is_refused_before_the_runtime_is_replaced()
    {
        WriteImage(netChecksum: OtherChecksum);

        Refusal.Check(Flash(), 2, "versions of System.Net that", "nanoframework.json");
        Assert.Empty(_nanoff.Calls);
    }

    [ShellFact]
    public void A_kept_runtime_gets_only_an_image_that_fits_it()
    {
        _nanoff.Describe(netChecksum: OtherChecksum);
        Refusal.Check(Flash("--keep-runtime"), 1, "image's System.Net,", "without --keep-runtime");
        Assert.Contains("--devicedetails", Assert.Single(_nanoff.Calls));

        WriteImage(netChecksum: OtherChecksum);
        using Cli run = Flash("--keep-runtime");
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("--deploy", _nanoff.Calls[^1]);
    }

    [ShellFact]
    public void A_failed_update_ends_it_with_nanoffs_reason()
    {
        _nanoff.InsteadOf("update", "echo 'Error E4000: no chip'; exit 160");

        Refusal.Check(Flash(), 1, "could not install runtime", "E4000: no chip");
        Assert.Single(_nanoff.Calls);
    }

    [ShellFact]
    public void A_board_that_is_still_starting_is_asked_again()
    {
        _nanoff.InsteadOf("devicedetails", "rm instead-of-devicedetails; exit 1");
        using Cli run = Flash();

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(4, _nanoff.Calls.Length);
    }

    [Fact]
    public void An_unknown_board_is_answered_with_the_known_ones() => Refusal.Check(
        new Cli("node", "flash", "--board", "uno", "--serial", Port, "--dry-run"), 2, "esp32-s3", "\"uno\"");

    [Fact]
    public void A_damaged_image_is_read_or_refused_and_nothing_else()
    {
        byte[] whole = File.ReadAllBytes(Image);
        int refused = 0;
        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte).Array[1, 40].Holds(changes =>
        {
            byte[] bytes = [.. whole];
            Array.ForEach(changes, change => bytes[change.Item1] = change.Item2);
            File.WriteAllBytes(Image, bytes);
            Exception? failure = Record.Exception(() => DeploymentImage.Read(Image, DeploymentImage.Application));
            Assert.True(failure is null or InputException, failure?.ToString());
            refused += failure is null ? 0 : 1;
        });
        Assert.InRange(refused, 1, 199);
    }

    private Cli Flash(params string[] flags) =>
        new(["node", "flash", "--board", "esp32", "--image", Image, .. _nanoff.Flags, .. flags]);

    private void WriteImage(string program = DeploymentImage.Application, uint? netChecksum = null) =>
        File.WriteAllBytes(Image, (byte[])
        [
            .. FakeNanoff.Assembly("mscorlib", FakeNanoff.PinnedChecksum("mscorlib")),
            .. FakeNanoff.Assembly("System.Net", netChecksum ?? FakeNanoff.PinnedChecksum("System.Net")),
            .. FakeNanoff.Assembly(program),
        ]);
}
