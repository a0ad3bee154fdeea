using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using MethodBody = Mono.Cecil.Cil.MethodBody;

namespace Sinew.FirmwareCheck.Cost;

/// <summary>
/// The very IL that a node would run, loaded on desktop .NET with a <see cref="Probe"/> in every block. Methods and
/// blocks are numbered in the order of <see cref="Firmware.Methods"/> and <see cref="Block.Split"/>.
/// </summary>
internal sealed class InstrumentedFirmware : AssemblyLoadContext, IDisposable
{
    private readonly Assembly _program;

    public InstrumentedFirmware(Firmware original)
        : base(isCollectible: true)
    {
        using var copy = new Firmware(Path.Combine(original.Folder, original.Program.Name));
        int methods = 0, blocks = 0;
        foreach (MethodDefinition method in copy.Methods)
        {
            AddProbes(method.Body, methods++, ref blocks);
        }

        _program = copy.Modules.Select(LoadModule).ToList()[^1];
    }

    /// <summary>Runs the static initialisers first, as a node does, so that none is charged to a round.</summary>
    public object Create(string typeName)
    {
        foreach (Type type in Assemblies.SelectMany(assembly => assembly.GetTypes()))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }

        return Activator.CreateInstance(_program.GetType(typeName, throwOnError: true)!)!;
    }

    public void Dispose() => Unload();

    /// <summary>The desktop's own mscorlib forwards each type of CoreLibrary's to its namesake.</summary>
    protected override Assembly? Load(AssemblyName name) =>
        name.Name == Firmware.CoreLibrary ? Default.LoadFromAssemblyName(new AssemblyName(Firmware.CoreLibrary))
        : name.Name == typeof(Probe).Assembly.GetName().Name ? typeof(Probe).Assembly
        : null;

    private static void AddProbes(MethodBody body, int methodNumber, ref int blockNumber)
    {
        ModuleDefinition module = body.Method.Module;
        MethodReference enter = module.ImportReference(typeof(Probe).GetMethod(nameof(Probe.Enter)));
        MethodReference run = module.ImportReference(typeof(Probe).GetMethod(nameof(Probe.Run)));
        var account = new VariableDefinition(module.TypeSystem.Int32);
        body.Variables.Add(account);

        // Short branches could not reach across the probes.
        body.SimplifyMacros();
        HashSet<Instruction> starts = Block.Starts(body);
        Instruction[] original = [.. body.Instructions];
        body.Instructions.Clear();
        ILProcessor il = body.GetILProcessor();
        il.Emit(OpCodes.Ldc_I4, methodNumber);
        il.Emit(OpCodes.Call, enter);
        il.Emit(OpCodes.Stloc, account);
        foreach (Instruction instruction in original)
        {
            il.Append(instruction);
            if (starts.Contains(instruction))
            {
                // Branches and handlers point at this object, so it becomes the probe and a copy does its work.
                Instruction moved = il.Create(OpCodes.Nop);
                (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
                (instruction.OpCode, instruction.Operand) = (OpCodes.Ldc_I4, blockNumber++);
                il.Emit(OpCodes.Ldloc, account);
                il.Emit(OpCodes.Call, run);
                il.Append(moved);
            }
        }
    }

    private Assembly LoadModule(ModuleDefinition module)
    {
        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return LoadFromStream(image);
    }
}
