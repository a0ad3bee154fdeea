using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sinew.FirmwareCheck.Cost;

/// <summary>
/// What IL costs on the interpreter, in x86-64 instructions, from loops of each instruction counted by callgrind on
/// nf-interpreter a3e8139, optimised for size. Where the cost depends on the type, it is that for a float.
/// </summary>
internal static class CostTable
{
    /// <summary>The unit: <c>c = a * b + c</c> on float locals.</summary>
    public const double InstructionsPerUnit = 267;

    /// <summary>Pushing and popping a frame. The runtime saves up to 135 of this on the smallest methods.</summary>
    public const int InstanceCall = 485;

    private const int StaticCall = 440;
    private const int ReturnValue = 50;
    private const int VirtualDispatch = 255;
    private const int LongBranch = 11;
    private const int LoadOfReference = 13;

    /// <summary>For instructions that allocate, throw or are otherwise foreign to a sample path.</summary>
    private const int RareInstruction = 450;

    /// <summary>The CoreLibrary methods that a sample path may call, by name and number of parameters.</summary>
    private static readonly Dictionary<(string Name, int Parameters), int> LibraryCalls = new()
    {
        [("Array.Copy", 5)] = 700,
        [("Array.Copy", 3)] = 1330,
        [("Array.Clear", 3)] = 650,
        [("BitConverter.ToInt16", 2)] = 650,
        [("BitConverter.ToInt32", 2)] = 650,
        [("BitConverter.ToSingle", 2)] = 650,
        [("BitConverter.DoubleToInt64Bits", 1)] = 640,
        [("BitConverter.Int64BitsToDouble", 1)] = 640,
        [("Single.IsNaN", 1)] = 1270,
        [("Single.IsInfinity", 1)] = 1270,
    };

    public static bool Knows(MethodReference libraryMethod) => LibraryCalls.ContainsKey(KeyOf(libraryMethod));

    /// <summary>The cost of calling a method, apart from its body. Each local has to be initialised.</summary>
    public static int OfEntering(MethodDefinition method) =>
        (method.IsStatic ? StaticCall : InstanceCall)
        + (method.ReturnType.MetadataType == MetadataType.Void ? 0 : ReturnValue)
        + (method.Body.HasVariables ? 35 : 0)
        + method.Body.Variables.Sum(variable => variable.VariableType.IsPrimitive ? 42 : 55);

    public static int Of(Instruction instruction, MethodBody body) =>
        instruction.Callee() is { } callee
            ? OfCall(instruction.OpCode.Code, callee)
            : Of(instruction.OpCode.Code)
                + (instruction.OpCode.OperandType == OperandType.InlineBrTarget ? LongBranch : 0)
                + (instruction.LoadedType(body) is { IsValueType: false } ? LoadOfReference : 0);

    private static (string, int) KeyOf(MethodReference method) => (method.ShortName(), method.Parameters.Count);

    private static int OfCall(Code code, MethodReference callee) =>
        callee.IsInCoreLibrary() ? LibraryCalls.GetValueOrDefault(KeyOf(callee), 2 * RareInstruction)
        : code == Code.Newobj ? RareInstruction
        : code == Code.Callvirt && callee.Resolve().IsVirtual ? VirtualDispatch
        : 0;

    private static int Of(Code code) => code switch
    {
        Code.Ret => 0,
        Code.Nop or Code.Volatile => 5,
        Code.Pop => 12,
        Code.Dup => 38,

        Code.Ldnull or (>= Code.Ldc_I4_M1 and <= Code.Ldc_I4_8) => 16,
        Code.Ldc_I4_S => 24,
        Code.Ldc_I4 => 34,
        Code.Ldc_R4 => 45,
        Code.Ldc_I8 or Code.Ldc_R8 => 55,

        >= Code.Ldarg_0 and <= Code.Ldloc_3 => 41,
        Code.Ldarg_S or Code.Ldloc_S or Code.Ldarg or Code.Ldloc => 47,
        Code.Ldarga_S or Code.Ldloca_S or Code.Ldarga or Code.Ldloca => 39,
        (>= Code.Stloc_0 and <= Code.Stloc_3) or Code.Stloc_S or Code.Starg_S or Code.Stloc or Code.Starg => 39,

        Code.Ldfld or Code.Ldsfld => 144,
        Code.Ldflda or Code.Ldsflda or Code.Stfld or Code.Stsfld => 137,
        Code.Ldlen => 36,
        Code.Ldelema => 65,
        Code.Ldelem_R4 or Code.Ldelem_I4 => 99,
        Code.Ldelem_Ref => 130,
        >= Code.Ldelem_I1 and <= Code.Ldelem_R8 => 109,
        Code.Stelem_Ref => 513,
        >= Code.Stelem_I and <= Code.Stelem_R8 => 135,
        >= Code.Ldind_I1 and <= Code.Ldind_Ref => 72,
        >= Code.Stind_Ref and <= Code.Stind_R8 => 105,

        Code.Add or Code.Add_Ovf or Code.Add_Ovf_Un => 50,
        Code.Sub or Code.Sub_Ovf or Code.Sub_Ovf_Un => 48,
        Code.Mul or Code.Mul_Ovf or Code.Mul_Ovf_Un => 45,
        Code.Div or Code.Div_Un => 60,
        Code.Rem or Code.Rem_Un => 103,
        Code.And or Code.Or or Code.Xor => 27,
        Code.Shl or Code.Shr or Code.Shr_Un => 37,
        Code.Neg or Code.Not => 32,
        Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un => 92,
        (>= Code.Conv_I1 and <= Code.Conv_U8) or Code.Conv_U1 or Code.Conv_U2 => 75,
        >= Code.Ceq and <= Code.Clt_Un => 95,

        Code.Br_S or Code.Br => 29,
        Code.Brtrue_S or Code.Brfalse_S or Code.Brtrue or Code.Brfalse or Code.Switch => 54,
        (>= Code.Beq_S and <= Code.Blt_Un_S) or (>= Code.Beq and <= Code.Blt_Un) => 102,
        Code.Leave_S or Code.Leave => 92,
        Code.Castclass or Code.Isinst => 273,
        _ => RareInstruction,
    };
}
