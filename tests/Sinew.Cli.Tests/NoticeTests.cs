using System.Text.Json.Nodes;

namespace Sinew.Cli.Tests;

public class NoticeTests
{
    [Fact]
    public void The_notices_name_every_library_that_the_tool_bundles()
    {
        JsonObject restored = JsonNode.Parse(TextOf("Sinew.Cli/obj/project.assets.json"))!["targets"]!
            .AsObject().Single().Value!.AsObject();
        string[] bundled =
        [
            .. from library in restored
               where (string?)library.Value!["type"] == "package"
               where (library.Value!["runtime"] ?? library.Value!["runtimeTargets"])?.AsObject()
                   .Any(file => !file.Key.EndsWith("_._", StringComparison.Ordinal)) == true
               select library.Key.Split('/')[0],
            .. JsonNode.Parse(TextOf("Sinew.Dashboard/page/package.json"))!["dependencies"]!.AsObject()
                .Select(library => library.Key),
        ];
        string notices = TextOf("Sinew.Cli/THIRD-PARTY-NOTICES.txt");

        Assert.Contains("MathNet.Numerics", bundled);
        Assert.All(bundled, name => Assert.Contains($"\n{name} ", notices));
    }

    private static string TextOf(string path) => File.ReadAllText(Path.Combine(Repository.Root, "host", path));
}
