using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sinew.FirmwareCheck.Rules;

/// <summary>Finds what a compiler accepts but the nanoFramework runtime cannot load or run.</summary>
internal static class RuntimeRules
{
    private const string NoGenerics = "uses generics, which the runtime lacks";

    private static readonly HashSet<Code> UnsupportedInstructions =
    [
        Code.Arglist, Code.Calli, Code.Ckfinite, Code.Cpblk, Code.Initblk, Code.Jmp, Code.Localloc,
        Code.Mkrefany, Code.Readonly, Code.Refanytype, Code.Refanyval,
    ];

    public static List<Finding> Check(Firmware firmware) =>
    [
        .. firmware.Modules.SelectMany(CheckReferences)
            .Concat(firmware.Types.SelectMany(CheckType))
            .Concat(firmware.Types.SelectMany(type => type.Methods).SelectMany(CheckMethod))
            .Concat(firmware.Methods.Where(method => method.IsConstructor && method.IsStatic).SelectMany(CheckOrder))
            .Distinct(),
    ];

    private static IEnumerable<Finding> CheckReferences(ModuleDefinition module)
    {
        IEnumerable<MemberReference> types = module.GetTypeReferences().Where(type => type.Resolve() is null);
        IEnumerable<MemberReference> members = module.GetMemberReferences()
            .Where(member => !member.DeclaringType.IsArray && member.DeclaringType.Resolve() is not null)
            .Where(member => member.Resolve() is null);
        return types.Concat(members).Select(missing => new Finding(
            module.Assembly.Name.Name, $"uses {missing.FullName}, which is not in CoreLibrary or the firmware"));
    }

    private static IEnumerable<Finding> CheckType(TypeDefinition type) =>
        CheckUses(type, [type, type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType)])
            .Concat(type.Fields.SelectMany(field => CheckUses(field, [field.FieldType])));

    private static IEnumerable<Finding> CheckMethod(MethodDefinition method)
    {
        Instruction[] code = [.. method.Body?.Instructions ?? []];
        IEnumerable<MemberReference?> uses =
        [
            method,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
            .. code.Select(instruction => instruction.Operand as MemberReference),
        ];
        return CheckUses(method, uses).Concat(code
            .Where(instruction => UnsupportedInstructions.Contains(instruction.OpCode.Code))
            .Select(each => new Finding(method.ShortName(), $"uses {each.OpCode}, an instruction the runtime lacks")));
    }

    private static IEnumerable<Finding> CheckUses(MemberReference user, IEnumerable<MemberReference?> uses) =>
        uses.Select(ProblemWith).OfType<string>().Select(problem => new Finding(user.ShortName(), problem));

    private static string? ProblemWith(MemberReference? use) => use switch
    {
        IGenericInstance or GenericParameter or IGenericParameterProvider { HasGenericParameters: true } => NoGenerics,
        ArrayType { IsVector: false } => "uses a rectangular array, which the runtime lacks; use a jagged one",
        TypeSpecification composed => ProblemWith(composed.ElementType),
        MethodReference method => ProblemWith(method.DeclaringType) ?? ProblemWith(method.ReturnType),
        FieldReference field => ProblemWith(field.DeclaringType),
        _ => null,
    };

    /// <summary>Within an assembly, static initialisers run in the order of the metadata, not on first use.</summary>
    private static IEnumerable<Finding> CheckOrder(MethodDefinition initialiser) =>
        from method in new[] { initialiser }.WithCallees(follows: _ => true)
        from instruction in method.Body.Instructions
        where instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda
        let owner = ((FieldReference)instruction.Operand).DeclaringType.Resolve()
        where owner?.Module == initialiser.Module && owner != initialiser.DeclaringType
        where owner.Methods.Any(each => each.IsConstructor && each.IsStatic)
        select new Finding(
            initialiser.DeclaringType.Name,
            $"its static initialiser reads a field of {owner.Name}, whose own may not have run yet");
}
