using System.Text.Json.Nodes;
using Sinew.Files.Text;

namespace Sinew.Cli.Tests.Comparing;

public sealed class CompareTests : IDisposable
{
    private const string Angles = "t,knee_flexion_l,flags\n0,1,0\n0.01,2,0\n0.02,4,8\n0.03,3,0\n";

    private readonly ScratchFolder _scratch = new();

    public CompareTests()
    {
        _scratch.Write("ours/angles.csv", Angles);
        _scratch.Write("ours/moments.csv", Angles);
        _scratch.Write("ours/strides.csv", "foot,start,length,initial_contact\nl,0,1.25,1\nr,0.5,1.5,1.5\nl,1,1,2\n");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_laboratorys_folder_is_compared_and_the_pairs_are_kept()
    {
        _scratch.Write("lab/Angles.csv", "T;Knee_Flexion_L;remark\n0;0,5;ok\n0,01;1,5;\n0,02;3,5;ok\n");
        _scratch.Write("lab/steps.csv", "foot,initial_contact,length\nLeft,1.02,1\nRight,3,1\n");
        _scratch.Write("lab/people.csv", "name,age\nx,3\n");

        string shown = Cli.Run(Args("~ours ~lab --align none --out ~out"));

        Assert.Contains("1 matched by initial_contact, 2 only in A, 1 only in B", shown);
        Assert.Contains("without a pair of numbers: remark.", shown);
        Assert.Equal(
            [
                "table,column,n,rms,rms_mean_removed,mean_abs,median_abs,correlation,bias,sd,limit_low,limit_high,"
                    + "only_a,only_b",
                "angles,knee_flexion_l,3,0.500000,0.000000,0.500000,0.500000,1.000000,0.500000,0.000000,0.500000,"
                    + "0.500000,,",
                "strides,length,1,0.250000,0.000000,0.250000,0.250000,,0.250000,,,,2,1",
                "strides,initial_contact,1,0.020000,0.000000,0.020000,0.020000,,-0.020000,,,,2,1",
            ],
            File.ReadAllLines(_scratch["out/agreement.csv"]));
        Assert.Equal([0.5, 1.5, 3.5], NumberTable.Read(_scratch["out/pairs_angles.csv"])["knee_flexion_l_b"]);

        Cli.Run(Args("~ours ~lab --offset -0.01 --table angles --out ~out"));

        Assert.False(File.Exists(_scratch["out/pairs_strides.csv"]));
    }

    [Fact]
    public void Folders_of_visits_are_groups_whose_wearers_are_paired()
    {
        foreach ((string visit, string wearer, double length) in new[]
        {
            ("pre/1", "ann", 1.0), ("pre/2", "bo", 1.5), ("pre/3", "cy", 0.5),
            ("post/4", "cy", 0.6), ("post/5", "ann", 1.11), ("post/6", "bo", 1.62),
        })
        {
            _scratch.Write($"{visit}/summary.json", $$"""{"wearer": "{{wearer}}"}""");
            _scratch.Write($"{visit}/strides.csv", FormattableString.Invariant(
                $"foot,start,length,kind,turn\nl,0,{length},steady,2\nl,1,0.3,last,-3\n"));
        }

        Assert.Contains("1 of 1 measures changed", Cli.Run(Args("--change ~pre ~post --out ~out")));

        string json = Cli.Run(Args("--change ~pre ~post --json"));
        Assert.Equal(File.ReadAllText(_scratch["out/change.json"]), json);
        Assert.Equal("paired_t", (string?)JsonNode.Parse(json)!["measures"]![0]!["test"]!["name"]);
        Assert.Equal(0.11, NumberTable.Read(_scratch["out/change.csv"], "measure")["difference"][1]);
    }

    [Fact]
    public void Neither_flags_nor_instants_are_measures()
    {
        JsonArray measures = JsonNode.Parse(Cli.Run(Args("--change ~ours ~ours --json")))!["measures"]!.AsArray();

        Assert.Equal(["length", "length", "knee_flexion_l_range"], measures.Select(each => (string?)each!["measure"]));
    }

    [Theory]
    [InlineData("~ours", Angles, "give A and B")]
    [InlineData("~ours ~none", Angles, "does not exist")]
    [InlineData("~ours ~lab.csv", Angles, "--table angles")]
    [InlineData("~ours ~lab.csv --table ../x", Angles, "a table's name")]
    [InlineData("~ours ~lab.csv --table angles --offset 60", Angles, "no values at the same time")]
    [InlineData("~ours ~lab.csv --table angles --align drop", Angles, "fell freely")]
    [InlineData("~ours ~lab.csv --mass 70", Angles, "results already")]
    [InlineData("~ours ~lab.csv --change --offset 1", Angles, "means nothing with --change")]
    [InlineData("~ours ~lab.csv --change", "t,x\n0,1\n", "no measure in common")]
    [InlineData("~ours ~lab.csv", "t,x\n0,1\n", "No table with a shared column")]
    [InlineData("~ours ~lab.csv", "time,x\n0,1\n", "no header row")]
    [InlineData("~ours ~lab.csv", "t,x\n", "no rows")]
    [InlineData("~ours ~lab.csv", "t,x\n1,1\n0,1\n", "line 3: time runs backwards")]
    [InlineData("~ours ~lab.csv", "t,x\n0,1\n1,oops\n", "line 3: \"oops\"")]
    [InlineData("~ours ~lab.csv", "foot,start\nboth,1\n", "write l or r")]
    public void Bad_input_gets_one_line_and_no_files(string line, string table, string expected)
    {
        _scratch.Write("lab.csv", table);

        using var cli = new Cli(Args($"{line} --out ~out"));

        Assert.Equal(2, cli.ExitCode);
        Assert.Contains(expected, Assert.Single(cli.Messages.TrimEnd().Split('\n')));
        Assert.Empty(Directory.GetFiles(_scratch.Root, "agreement*", SearchOption.AllDirectories));
    }

    [RealDataFact]
    public void A_real_walk_is_analysed_and_aligned_with_its_optical_reference()
    {
        string walk = RealData.PathOf("joints/walk_turn");

        JsonNode found = JsonNode.Parse(Cli.Run("compare", walk, Path.Combine(walk, "reference"), "--json"))!;

        Assert.InRange((double)found["alignment"]!["offset_s"]!, -0.02, 0.02);
        Assert.False((bool)found["alignment"]!["is_ambiguous"]!);
        JsonArray angles = found["tables"]![0]!["columns"]!.AsArray();
        Assert.Equal(6, angles.Count(column => (double)column!["correlation"]! > 0.8));
    }

    private string[] Args(string line) =>
        ["compare", .. line.Split(' ').Select(word => word is ['~', .. var name] ? _scratch[name] : word)];
}
