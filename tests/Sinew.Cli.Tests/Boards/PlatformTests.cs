using System.Xml.Linq;
using Sinew.Cli.Boards;

namespace Sinew.Cli.Tests.Boards;

/// <summary>Holds the .nfproj files, which no ordinary build reads, and the manual to nanoframework.json.</summary>
public sealed class PlatformTests
{
    private static readonly string Toolchain = Path.Combine(Repository.Root, "firmware", "Toolchain");
    private static readonly string Manual = File.ReadAllText(Path.Combine(Repository.Root, "docs/building-a-node.md"));
    private static readonly Platform Pinned = Platform.Pinned;

    public static TheoryData<string> Projects =>
        [.. Directory.GetFiles(Toolchain, "*.nfproj", SearchOption.AllDirectories).Select(NameOf)];

    public static TheoryData<string> Boards => [.. Pinned.Boards.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_restores_and_references_the_pinned_versions(string project)
    {
        Dictionary<string, string> packages = PackagesOf(project);

        Assert.All(packages, package => Assert.Equal(Pinned.Packages[package.Key], package.Value));
        Assert.Equal(
            packages.Select(package => $"{package.Key}.{package.Value}").Order(),
            Elements(project, "HintPath").Select(path => path.Value.Split('\\')[2]).Distinct().Order());
    }

    [Fact]
    public void The_application_has_every_pinned_package_and_each_native_library_is_one_of_them()
    {
        Assert.Equal(
            Pinned.Packages.Keys.Except(["nanoFramework.TestFramework"]).Order(),
            PackagesOf(DeploymentImage.Application).Keys.Order());
        Assert.Empty(Pinned.Runtime.NativeChecksums.Keys.Except(Included(DeploymentImage.Application, "Reference")));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_builds_the_same_sources_as_its_desktop_twin(string project)
    {
        string[] all =
            [.. SourcesOf(project), .. Included(project, "ProjectReference").Select(NameOf).SelectMany(SourcesOf)];

        // The tests take the self-test's sources in place of a reference to it, and all of them but its Main.
        string[] twins = [project, .. TwinReferences(project).Except(["Sinew.Node.Declarations"])];
        IEnumerable<string> expected = twins.SelectMany(twin => SourcesIn(FolderOfTwin(twin))
            .Where(source => twin == project || NameOf(source) != "Program"));
        Assert.Equal(expected.Order(), all.Order());
    }

    [Fact]
    public void The_solution_has_a_project_for_all_node_code()
    {
        string solution = File.ReadAllText(Path.Combine(Toolchain, "Sinew.Firmware.sln"));
        string[] projects = ["Sinew.Core", .. Directory.GetDirectories(Path.GetDirectoryName(Toolchain)!, "Sinew.*")
            .Select(folder => Path.GetFileName(folder)).Except(["Sinew.Node.Declarations"])];

        Assert.Contains(DeploymentImage.Application, projects);
        Assert.All(projects, project => Assert.Contains(
            $"\"{project}\\{project}.nfproj\", \"{Elements(project, "ProjectGuid").Single().Value}\"", solution));
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void A_board_can_be_wired_as_either_node_and_the_manual_says_how(string name)
    {
        Board board = Pinned.Boards[name];
        Assert.Equal(board.SdaPin, new Wiring(board, cellCount: 0).ToSetup(null).I2cDataPin);
        Assert.Equal(board.ButtonPin ?? -1, new Wiring(board, cellCount: 0).ToSetup(null).ButtonPin);
        Assert.Equal(3, new Wiring(board, cellCount: 24).ToSetup(null).CellChannels.Length);

        Assert.Matches($@"\| `{name}` \|[^|]+\| `{board.Target}` \| {board.BufferSeconds} s \|", Manual);
        Assert.Contains(
            $"| `{name}` | {board.SdaPin} | {board.SclPin} | {board.LedPin?.ToString(provider: null) ?? "none"} "
            + $"| {board.ButtonPin?.ToString(provider: null) ?? "none"} "
            + $"| {board.BatteryPin?.ToString(provider: null) ?? "none"} "
            + $"| {string.Join(", ", board.MultiplexerPins)} | {string.Join(", ", board.CellPins)} |",
            Manual);
    }

    [Fact]
    public void The_manual_names_the_runtime_and_each_chips_pins()
    {
        Assert.Contains($"runtime {Pinned.Runtime.Version}", Manual);
        Assert.All(Pinned.Chips, chip => Assert.Contains(
            $"| {chip.Key} | {string.Join(", ", chip.Value.OutputPins)} "
            + $"| {string.Join(", ", chip.Value.AdcPins.Order())} | {chip.Value.BatteryFullScaleMv} mV |",
            Manual));
    }

    private static string NameOf(string path) => Path.GetFileNameWithoutExtension(path.Replace('\\', '/'));

    private static IEnumerable<XElement> Elements(string project, string name) =>
        XDocument.Load(Path.Combine(Toolchain, project, project + ".nfproj"))
            .Descendants().Where(element => element.Name.LocalName == name);

    private static IEnumerable<string> Included(string project, string item) =>
        Elements(project, item).Select(element => element.Attribute("Include")!.Value);

    private static Dictionary<string, string> PackagesOf(string project) =>
        XDocument.Load(Path.Combine(Toolchain, project, "packages.config")).Descendants("package")
            .ToDictionary(package => package.Attribute("id")!.Value, package => package.Attribute("version")!.Value);

    private static string FolderOfTwin(string project) =>
        Path.Combine(Repository.Root, project == "Sinew.Core" ? "shared" : "firmware", project);

    private static IEnumerable<string> TwinReferences(string project) =>
        XDocument.Load(Path.Combine(FolderOfTwin(project), project + ".csproj")).Descendants("ProjectReference")
            .Select(reference => NameOf(reference.Attribute("Include")!.Value));

    private static IEnumerable<string> SourcesIn(string folder) =>
        Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Where(source =>
            Path.GetRelativePath(folder, source).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj"));

    /// <summary>Its own items, and those that Sinew.props adds for it.</summary>
    private static IEnumerable<string> SourcesOf(string project)
    {
        string folder = Elements(project, "SourceFolder").Single().Value;
        Assert.Contains(Elements(project, "Import"), import => import.Attribute("Project")!.Value == @"..\Sinew.props");
        IEnumerable<string> leftOut =
            Elements(project, "SourcesLeftOut").Select(left => FullPath(left.Value.Replace("$(SourceFolder)", folder)));
        return SourcesIn(FullPath(folder)).Except(leftOut).Concat(Included(project, "Compile").Select(FullPath));

        string FullPath(string path) => Path.GetFullPath(path.Replace('\\', '/'), Path.Combine(Toolchain, project));
    }
}
