using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sinew.FirmwareCheck;

internal static class CecilExtensions
{
    public static string ShortName(this MemberReference member) =>
        member.DeclaringType is { } type ? $"{type.Name}.{member.Name}" : member.Name;

    public static MethodReference? Callee(this Instruction instruction) =>
        instruction.OpCode.FlowControl == FlowControl.Call ? instruction.Operand as MethodReference : null;

    public static bool IsInCoreLibrary(this MemberReference member) =>
        member.DeclaringType.Scope.Name == Firmware.CoreLibrary;

    /// <summary>The type of the variable, field or element that an instruction loads, where it names one.</summary>
    public static TypeReference? LoadedType(this Instruction instruction, MethodBody body)
    {
        Code code = instruction.OpCode.Code;
        return code switch
        {
            >= Code.Ldloc_0 and <= Code.Ldloc_3 => body.Variables[code - Code.Ldloc_0].VariableType,
            Code.Ldloc_S or Code.Ldloc => ((VariableDefinition)instruction.Operand).VariableType,
            >= Code.Ldarg_0 and <= Code.Ldarg_3 => ArgumentType(body, code - Code.Ldarg_0),
            Code.Ldarg_S or Code.Ldarg => ((ParameterDefinition)instruction.Operand).ParameterType,
            Code.Ldfld or Code.Ldsfld => ((FieldReference)instruction.Operand).FieldType,
            Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any => (TypeReference)instruction.Operand,
            _ => null,
        };
    }

    /// <summary>The methods that these can call through direct calls, themselves included.</summary>
    public static HashSet<MethodDefinition> WithCallees(
        this IEnumerable<MethodDefinition> roots, Func<Instruction, bool> follows)
    {
        var reached = new HashSet<MethodDefinition>(roots);
        var pending = new Queue<MethodDefinition>(reached);
        while (pending.TryDequeue(out MethodDefinition? method))
        {
            foreach (MethodReference? callee in method.Body.Instructions.Where(follows).Select(Callee))
            {
                if (callee?.IsInCoreLibrary() == false && callee.Resolve() is { HasBody: true } found
                    && reached.Add(found))
                {
                    pending.Enqueue(found);
                }
            }
        }

        return reached;
    }

    private static TypeReference ArgumentType(MethodBody body, int index) =>
        !body.Method.HasThis ? body.Method.Parameters[index].ParameterType
        : index == 0 ? body.ThisParameter.ParameterType
        : body.Method.Parameters[index - 1].ParameterType;
}
