using System.Reflection;
using Mono.Cecil;

namespace Sinew.FirmwareCheck;

/// <summary>A nanoFramework program and the assemblies it needs, all from one folder that holds CoreLibrary.</summary>
internal sealed class Firmware : IAssemblyResolver
{
    public const string CoreLibrary = "mscorlib";

    private readonly Dictionary<string, AssemblyDefinition> _assemblies = [];
    private readonly List<ModuleDefinition> _modules = [];

    public Firmware(string programPath)
    {
        Folder = Path.GetDirectoryName(Path.GetFullPath(programPath))!;
        Read(Path.Combine(Folder, CoreLibrary + ".dll"));
        AddAfterItsReferences(Read(programPath).MainModule);
    }

    /// <summary>Where the build that made this tool put the self-test.</summary>
    public static string SelfTestPath { get; } = typeof(Firmware).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == "SelfTest").Value!;

    public string Folder { get; }

    /// <summary>All but CoreLibrary, each after those it needs.</summary>
    public IReadOnlyList<ModuleDefinition> Modules => _modules;

    public ModuleDefinition Program => _modules[^1];

    public IEnumerable<TypeDefinition> Types => _modules.SelectMany(module => module.GetTypes());

    public IEnumerable<MethodDefinition> Methods => Types.SelectMany(type => type.Methods).Where(each => each.HasBody);

    /// <summary>Null for any assembly outside the folder: a node has nothing else.</summary>
    public AssemblyDefinition? Resolve(AssemblyNameReference name) => _assemblies.GetValueOrDefault(name.Name);

    public AssemblyDefinition? Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (AssemblyDefinition assembly in _assemblies.Values)
        {
            assembly.Dispose();
        }
    }

    private AssemblyDefinition Read(string path)
    {
        var assembly = AssemblyDefinition.ReadAssembly(path, new() { AssemblyResolver = this, InMemory = true });
        return _assemblies[assembly.Name.Name] = assembly;
    }

    private void AddAfterItsReferences(ModuleDefinition module)
    {
        foreach (AssemblyNameReference reference in module.AssemblyReferences)
        {
            string path = Path.Combine(Folder, reference.Name + ".dll");
            if (Resolve(reference) is null && File.Exists(path))
            {
                AddAfterItsReferences(Read(path).MainModule);
            }
        }

        _modules.Add(module);
    }
}
