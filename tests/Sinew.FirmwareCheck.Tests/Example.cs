using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Sinew.FirmwareCheck.Tests;

/// <summary>
/// A tiny firmware with holes for a test to fill, compiled against CoreLibrary. Its node takes one sample in each of
/// 300 rounds of 10 ms, and <c>n</c> is the round's number.
/// </summary>
internal sealed record Example
{
    private static readonly string CoreLibraryPath =
        Path.Combine(Path.GetDirectoryName(Firmware.SelfTestPath)!, Firmware.CoreLibrary + ".dll");

    private static readonly MetadataReference CoreLibrary = MetadataReference.CreateFromFile(CoreLibraryPath);

    /// <summary>Statements for the filter's update, which has <c>n</c> and the floats <c>a, b, c</c>.</summary>
    public string Filter { get; init; } = "";

    /// <summary>Statements for the node's round, which has the same and <c>bus</c>.</summary>
    public string Node { get; init; } = "";

    /// <summary>Statements for the fake bus.</summary>
    public string Bus { get; init; } = "";

    /// <summary>Types to add to the node's assembly.</summary>
    public string Types { get; init; } = "";

    public string WrongAnswer { get; init; } = "null";

    /// <summary>Changes the compiled files, given their folder.</summary>
    public Action<ScratchFolder>? AfterBuild { get; init; }

    private string NodeSource => $$"""
        using System;
        public interface IBus { void Read(); }
        public struct Vector { public float X, Y, Z; }
        public static class Keep
        {
            public static object Object;
            public static float Float;
            public static Vector Vector, OtherVector;
            public static readonly byte[] Bytes = { 1, 2, 3, 4, 5, 6, 7, 8 };
        }
        public class Node(IBus bus)
        {
            readonly Sinew.Core.Orientation.Filter _filter = new();
            public void RunOnce(int n, float a, float b, float c) { {{Node}} _filter.Update(n, a, b, c); }
        }
        namespace Sinew.Core.Orientation
        {
            public class Filter { public void Update(int n, float a, float b, float c) { {{Filter}} } }
        }
        {{Types}}
        """;

    private string RigSource => $$"""
        namespace Sinew.Node.SelfTest.Rigs;
        class FakeBus : IBus { public void Read() { {{Bus}} } }
        public class InsoleRig : ImuRig { }
        public class ImuRig
        {
            readonly global::Node _node = new(new FakeBus());
            public int Samples { get; private set; }
            public long ElapsedUs => Samples * 10_000L;
            public string Failure => {{WrongAnswer}};
            public bool RunRound() { _node.RunOnce(Samples, 0.5f, 0.25f, 0); return ++Samples < 300; }
        }
        """;

    /// <summary>Statements that cost this many units.</summary>
    public static string Work(int units) => string.Concat(Enumerable.Repeat("c = a * b + c; ", units));

    public Inspection Inspect()
    {
        using var folder = new ScratchFolder();
        using var firmware = new Firmware(Build(folder));
        return Inspection.Of(firmware);
    }

    /// <summary>Gives the program's path.</summary>
    public string Build(ScratchFolder folder)
    {
        File.Copy(CoreLibraryPath, folder["mscorlib.dll"]);
        Compile(NodeSource, folder["Node.dll"], [CoreLibrary]);
        MetadataReference node = MetadataReference.CreateFromImage(File.ReadAllBytes(folder["Node.dll"]));
        Compile(RigSource, folder["Rig.dll"], [CoreLibrary, node]);
        AfterBuild?.Invoke(folder);
        return folder["Rig.dll"];
    }

    private static void Compile(string source, string path, MetadataReference[] references)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true);
        using FileStream file = File.Create(path);
        EmitResult result = CSharpCompilation
            .Create(Path.GetFileNameWithoutExtension(path), [CSharpSyntaxTree.ParseText(source)], references, options)
            .Emit(file);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
    }
}
