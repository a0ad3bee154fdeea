using Sinew.Files.Text;

namespace Sinew.Cli.Tests;

public sealed class UsageTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public UsageTests()
    {
        Cli.Run("kit", "init", "--kit", _scratch["kit.json"]);
        _scratch.Write("junk.sinew", "not a database, though long enough to be taken for one");
        _scratch.Write("two.csv", "time,A_mag_x,A_mag_y,A_mag_z,B_mag_x,B_mag_y,B_mag_z\n0,1,2,3,1,2,3\n");

        _scratch.Write("flat.csv", "t,gx,gy,gz,ax,ay,az\n0,0,0,0,0,9.8,\n0.01,0,0,0,0,9.8,\n");

        // Level and at rest with its x axis to the north, beside a reference that must not be read.
        _scratch.Write("hand.csv", "t,gx,gy,gz,ax,ay,az,mx,my,mz,qw,qx,qy,qz\n"
            + string.Concat(Enumerable.Range(0, 300).Select(row => $"{row}e-2,0,0,0,0,0,9.8,20,0,-40,0,1,0,0\n")));
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("dance", "\"dance\" is not a command")]
    [InlineData("kit", "sinew kit --help")]
    [InlineData("kit init --set tail", "lower-body")]
    [InlineData("kit init --kit ~kit.json", "never overwritten")]
    [InlineData("record ~junk.sinew --kit ~kit.json --listen 127.0.0.1:0", "never overwritten")]
    [InlineData("record ~a.sinew --kit ~none.json", "sinew kit init")]
    [InlineData("record ~a.sinew --listen 24510", "an address and a port")]
    [InlineData("record --quick ~a.sinew", "\"--quick\" is not a flag")]
    [InlineData("record ~a.sinew --kit ~kit.json --webhook localhost/hook", "begins with https://")]
    [InlineData("alarm test", "no webhook to test")]
    [InlineData("simulate --kit ~kit.json --press head@1", "such as pelvis@5")]
    [InlineData("simulate --scenario swim", "sit-to-stand")]
    [InlineData("simulate --loss 20", "from 0 to 1")]
    [InlineData("simulate --seconds NaN", "--seconds takes")]
    [InlineData("simulate --replay ~hand.csv --scenario walk", "only one")]
    [InlineData("simulate --replay ~hand.csv --kit ~kit.json", "no gyro and accelerometer for any segment")]
    [InlineData("convert ~two.csv --to bvh --out ~a.bvh", "--place SENSOR=SEGMENT")]
    [InlineData("analyze ~hand.csv", "--out")]
    [InlineData("analyze ~hand.csv --out ~kit.json", "cannot be written")]
    [InlineData("analyze ~hand.csv --out ~out --height 175", "metres")]
    [InlineData("analyze ~hand.csv --out ~out --filter magic", "node, smooth")]
    [InlineData("analyze ~hand.csv --out ~out --fast", "\"--fast\" is not a flag")]
    [InlineData("analyze ~none --out ~out", "does not exist")]
    [InlineData("orient ~hand.csv --out ~hand.csv", "would overwrite the input")]
    [InlineData("orient ~flat.csv --out ~q.csv", "no row has all three of ax,ay,az")]
    [InlineData("orient ~hand.csv --out ~q.csv --sensor foot", "holds hand")]
    [InlineData("info ~junk.sinew", "no Sinew recording")]
    [InlineData("info ~kit.json", "no header row")]
    public void A_bad_flag_or_file_gets_one_clear_line_and_exit_code_2(string line, string expected)
    {
        using var cli = new Cli(Args(line));

        Assert.Equal(2, cli.ExitCode);
        Assert.Contains(expected, Assert.Single(cli.Messages.TrimEnd().Split('\n')));
        Assert.Empty(cli.Output);
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("convert")]
    [InlineData("simulate")]
    public void Help_fits_a_narrow_window_and_leaves_room_for_the_descriptions(string command)
    {
        string[] lines = Cli.Run(command, "--help").Split(Environment.NewLine);

        Assert.All(lines, line => Assert.InRange(line.Length, 0, 100));
        Assert.Contains(lines, line => line.IndexOf("The rate of", StringComparison.Ordinal) is > 0 and <= 40);
    }

    [Fact]
    public void Accelerometers_alone_are_used_and_their_findings_are_in_the_table_of_inputs()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 500).Select(row => $"{2 * row}e-2,0,0,9.81");
        string table = string.Join('\n', rows.Prepend("t,ax,ay,az"));
        Array.ForEach(["pelvis.csv", "shank_l.csv", "hand_r.csv"], name => _scratch.Write(name, table));

        using var cli = new Cli(Args("analyze ~pelvis.csv ~shank_l.csv ~hand_r.csv --out ~out"));

        Assert.Equal(0, cli.ExitCode);
        string[][] lines = [.. File.ReadLines(_scratch["out/inputs.csv"]).Select(line => line.Split(','))];
        string Column(string name) => string.Join(',', lines[1..].Select(line => line[lines[0].IndexOf(name)]));
        Assert.Equal(("0,,", ",0,", ",,0"), (Column("falls"), Column("freezes"), Column("tremor_percent_hand_r")));
        Assert.DoesNotContain("\"what\": \"pelvis\"", File.ReadAllText(_scratch["out/pelvis/summary.json"]));
    }

    [Fact]
    public void A_table_left_by_an_earlier_analysis_does_not_pass_for_a_new_one()
    {
        Cli.Run(Args("analyze ~hand.csv --out ~out"));
        _scratch.Write("out/moments.csv", "t\n");

        Cli.Run(Args("analyze ~hand.csv --out ~out"));

        Assert.False(File.Exists(_scratch["out/moments.csv"]));
    }

    [Theory]
    [InlineData("--filter node", 0.707)]
    [InlineData("--filter smooth", 0.707)]
    [InlineData("--filter node --no-mag", 0)]
    public void Orient_writes_a_quaternion_for_each_row(string flags, double qz)
    {
        Cli.Run(Args($"orient ~hand.csv --out ~q.csv {flags}"));

        NumberTable written = NumberTable.Read(_scratch["q.csv"]);
        Assert.Equal(["t", "qw", "qx", "qy", "qz"], written.ColumnNames);
        Assert.Equal(NumberTable.Read(_scratch["hand.csv"])["t"], written["t"]);
        Assert.Equal(qz, written["qz"][^1] * Math.Sign(written["qw"][^1]), 0.01);
    }

    private string[] Args(string line) =>
        [.. line.Split(' ').Select(word => word is ['~', .. var name] ? _scratch[name] : word)];
}
